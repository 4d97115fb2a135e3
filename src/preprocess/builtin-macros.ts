/** The macros that exist before any header is read. */
import { tokenize } from "../source/lexer.js";
import { SourceFile } from "../source/source-file.js";
import { makeToken, type Token, tokenAt } from "../source/token.js";
import { predefinedMacros } from "../target/predefined.js";
import type { Target } from "../target/target.js";
import { type Macro, type MacroTable, parseDefinition } from "./macro.js";

const GNU_ATTRIBUTES =
  "access alias aligned alloc_align alloc_size always_inline artificial cleanup cold const " +
  "constructor deprecated destructor error externally_visible fallthrough flatten format format_arg " +
  "gnu_inline hot leaf malloc may_alias mode ms_abi no_sanitize no_sanitize_address noinline " +
  "nonnull nonstring noreturn nothrow packed pure returns_nonnull returns_twice section sentinel " +
  "sysv_abi target transparent_union unavailable unused used vector_size visibility " +
  "warn_unused_result warning weak";
const CLANG_ATTRIBUTES = "availability enum_extensibility ext_vector_type flag_enum overloadable";
const STANDARD_ATTRIBUTES = "deprecated fallthrough maybe_unused nodiscard";
const CLANG_FEATURES =
  "c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local nullability " +
  "attribute_deprecated_with_message enumerator_attributes";
const GNU_BUILTINS =
  /^__builtin_(?:bswap\d+|(?:clz|ctz|popcount|ffs|parity)l*|expect|constant_p|choose_expr|offsetof|types_compatible_p|unreachable|trap|prefetch|alloca|assume_aligned|object_size|(?:add|sub|mul)_overflow|(?:inf|nan|huge_val)[fl]?|va_\w+|mem(?:cpy|set|move|cmp)|strlen|isnan|isinf)$/;

/** Macros whose value depends on where or when they are used. */
export const CONTEXTUAL_MACROS: ReadonlySet<string> = new Set(
  "__FILE__ __FILE_NAME__ __BASE_FILE__ __LINE__ __COUNTER__ __INCLUDE_LEVEL__ __DATE__ __TIME__ __TIMESTAMP__".split(
    " ",
  ),
);

export interface Position {
  file(use: Token): string;
  line(use: Token): number;
  depth(): number;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** Defines a macro from a text such as `NAME(x) body`. */
export function defineFromText(macros: MacroTable, text: string, origin: string): void {
  const macro = parseDefinition(tokenize(text, origin));
  macros.set(macro.name.text, macro);
}

const BUILT_IN = new SourceFile("<built-in>", "");

function defineComputed(
  macros: MacroTable,
  text: string,
  params: string[] | null,
  compute: Macro["compute"],
): void {
  const name = makeToken("name", text, BUILT_IN, 0, 0, false);
  macros.set(text, {
    name,
    params,
    variadic: false,
    body: [],
    end: 0,
    compute,
    slots: undefined,
    active: false,
  });
}

export function defineTargetMacros(macros: MacroTable, target: Target): void {
  for (const [name, body] of predefinedMacros(target)) {
    if (name.endsWith(")")) {
      defineFromText(macros, `${name} ${body}`, BUILT_IN.path);
    } else {
      // Few of these hundreds are ever used, so each is cut into tokens only when it is.
      let tokens: Token[] | undefined;
      defineComputed(macros, name, null, () => (tokens ??= tokenize(String(body))));
    }
  }
}

export function defineComputedMacros(macros: MacroTable, target: Target, position: Position): void {
  const value = (name: string, compute: (use: Token) => string | number): void =>
    defineComputed(macros, name, null, (use) => {
      const result = compute(use);
      const isNumber = typeof result === "number";
      return [tokenAt(use, isNumber ? "number" : "string", isNumber ? `${result}` : quote(result))];
    });
  const query = (name: string, has: (word: string) => boolean): void =>
    defineComputed(macros, name, ["word"], (use, [tokens]) => {
      const word = (tokens[tokens.length - 1]?.text ?? "").replace(/^__(\w+)__$/, "$1");
      return [tokenAt(use, "number", has(word) ? "1" : "0")];
    });
  const among = (words: string) => (word: string) => ` ${words} `.includes(` ${word} `);

  let counter = 0;
  value("__COUNTER__", () => counter++);
  value("__LINE__", (use) => position.line(use));
  value("__FILE__", (use) => position.file(use));
  value("__BASE_FILE__", (use) => position.file(use));
  value("__FILE_NAME__", (use) => position.file(use).replace(/.*[/\\]/, ""));
  value("__INCLUDE_LEVEL__", () => position.depth());
  // The same input must give the same bytes, so the clock is never read.
  value("__DATE__", () => "??? ?? ????");
  value("__TIME__", () => "??:??:??");
  value("__TIMESTAMP__", () => "??? ??? ?? ??:??:?? ????");
  query("__has_c_attribute", among(STANDARD_ATTRIBUTES));
  if (target.compiler === "microsoft") return;
  const clang = target.compiler === "clang";
  query("__has_attribute", among(clang ? `${GNU_ATTRIBUTES} ${CLANG_ATTRIBUTES}` : GNU_ATTRIBUTES));
  query("__has_cpp_attribute", among(`${GNU_ATTRIBUTES} ${STANDARD_ATTRIBUTES}`));
  query("__has_builtin", (word) => GNU_BUILTINS.test(word));
  if (!clang) return;
  query("__has_feature", among(CLANG_FEATURES));
  query("__has_extension", among(CLANG_FEATURES));
  query("__is_identifier", (word) => !/^_[A-Z_]/.test(word));
  query("__has_warning", () => false);
  query("__has_declspec_attribute", () => false);
  query("__building_module", () => false);
}
