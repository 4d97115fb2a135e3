/**
 * Prints the C program behind `h2bqn check`. Each assertion is given its number as its line, so a
 * compile error names it. When run, the program prints `wrong n` for each that is false.
 */
import type { Api } from "../model/api.js";
import type { Assertion } from "./assertions.js";
import { unitLines } from "../emit/c-unit.js";

export const CHECK_FILE = "h2bqn-assertion";

export interface CheckInput {
  readonly assertions: readonly Assertion[];
  /** Those that have already failed to compile. */
  readonly dropped: ReadonlySet<Assertion>;
  /** Those that are on their second try. */
  readonly retried: ReadonlySet<Assertion>;
  /** Whether the program can be run here. */
  readonly runs: boolean;
}

const SUPPORT = `
static unsigned long long h2bqn_bits(double x_) {
  unsigned long long bits_;
  __builtin_memcpy(&bits_, &x_, 8);
  return bits_;
}
/* Sets one bit of the record at a time, and sees whether the member changes. */
#define H2BQN_HAS_BITS(type_, member_, first_, width_) ({ \\
  static union { unsigned char bytes_[sizeof(type_)]; type_ record_; } u_; \\
  int right_ = 1; \\
  unsigned long i_; \\
  for (i_ = 0; i_ < 8 * sizeof(type_); i_++) { \\
    u_.bytes_[i_ / 8] = 1 << i_ % 8; \\
    right_ &= (u_.record_.member_ != 0) == (i_ >= first_ && i_ < first_ + width_); \\
    u_.bytes_[i_ / 8] = 0; \\
  } \\
  right_; })`;

function assertionLines(input: CheckInput, ofMacro: boolean): string[] {
  return input.assertions.flatMap((assertion, index) => {
    if (input.dropped.has(assertion) || !assertion.ofMacro === ofMacro) return [];
    const condition =
      (input.retried.has(assertion) && assertion.otherwise?.()) || assertion.condition;
    const runs = input.runs && assertion.when !== "compile";
    return [
      `#line ${index + 1} "${CHECK_FILE}"`,
      runs
        ? `if (!(${condition})) __builtin_printf("wrong ${index}\\n");`
        : `_Static_assert(${condition}, "");`,
    ];
  });
}

/** Every name that the assertions use for a declaration, any of which a later macro may hide. */
function declaredNames(api: Api): Set<string> {
  const { functions, globals, typedefs, records, enums, constants } = api;
  const fields = records.flatMap((record) => record.layout?.fields ?? []);
  const variables = constants.filter((decl) => decl.origin === "variable");
  const all = [
    functions,
    globals,
    typedefs.filter((decl) => !decl.macro),
    records,
    enums,
    fields,
    variables,
    ...enums.map((decl) => decl.values),
  ];
  return new Set(all.flat().flatMap(({ name }) => (name && name !== "defined" ? name : [])));
}

export function checkProgram(api: Api, input: CheckInput): string {
  return [
    // Otherwise a tag first met in a parameter list would be a new type each time.
    ...api.records.filter((record) => record.name).map((record) => `${record.id};`),
    ...unitLines(api, "."),
    "#undef main",
    // Before C11, glibc makes it a macro, whose errors read otherwise.
    "#undef _Static_assert",
    // Few pragmas may stand inside an expression, and none has a part in a macro's value.
    "#define _Pragma(text_)",
    SUPPORT,
    // The user's own code may have a `main`.
    `int ${input.runs ? "main" : "h2bqn_check"}(void) {`,
    ...assertionLines(input, true),
    '#line 1 "h2bqn-check"',
    ...[...declaredNames(api)].map((name) => `#undef ${name}`),
    ...assertionLines(input, false),
    '#line 1 "h2bqn-check"',
    "return 0;",
    "}",
    "",
  ].join("\n");
}
