import { expect } from "@jest/globals";
import fc from "fast-check";
import {
  asBqnInteger,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  has,
  scaled,
  SEED,
  spawn,
  testIf,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";
import {
  arithmeticArbitrary,
  expressionArbitraries,
  printedValue,
  printStatement,
} from "../support/random-expressions.js";

const int = fc.oneof(fc.bigInt(-300n, 300n), fc.noBias(fc.bigInt(1n - 2n ** 31n, 2n ** 31n - 1n)));
const double = fc.noBias(fc.integer({ min: -1e6, max: 1e6 })).map((n) => (2 * n + 1) / 64);
const integer = fc.oneof(
  { weight: 2, arbitrary: int },
  fc.noBias(fc.bigInt(2n ** 31n, 2n ** 64n - 1n)),
  fc.noBias(fc.bigInt(1n - 2n ** 53n, -(2n ** 32n))),
);
const inC = (value) => (value >= 2n ** 63n ? `${value}UL` : `(${value})`);
const inBqn = (value) =>
  JSON.stringify(typeof value === "number" ? value : asBqnInteger(value))
    .replace("-", "¯")
    .replace("[", "⟨")
    .replace("]", "⟩");

const LEAVES = ["(a)", "(b)", "(a)", "(b)", "(c)"];
const anyBody = expressionArbitraries({ leaves: LEAVES, floatSuffixes: ["", "f"] });

// A macro has one body for arguments that are all ints, one for doubles, and one for the rest.
testIf(has.bqn && has.gcc).each([
  ["integers", anyBody, integer],
  ["ints", anyBody, int],
  ["doubles", arithmeticArbitrary(LEAVES), double],
  ["numbers of mixed types", arithmeticArbitrary(LEAVES), fc.oneof(double, integer)],
])("random macros agree with gcc on random %s", (_, body, argument) => {
  const calls = fc.array(fc.tuple(argument, argument, argument), { minLength: 4, maxLength: 4 });
  const macros = fc.sample(fc.tuple(body, calls), { seed: SEED, numRuns: scaled(400) });
  const uses = macros.flatMap(([text, all], i) => all.map((args) => ({ text, i, args })));
  const prints = uses.map(({ i, args }) => printStatement(`M${i}(${args.map(inC)})`));
  const folder = folderWith({
    "m.h": macros.map(([text], i) => `#define M${i}(a, b, c) ${text}`).join("\n"),
    "m.c": `#include <stdio.h>\n#include "m.h"\nint main(void) {\n${prints.join("\n")}\n}`,
  });
  gcc(folder, "-w", "-fwrapv", "m.c", "-o", "m");
  const theirs = spawn(folder, "./m", []).stdout.trimEnd().split("\n").map(printedValue);
  generate(folder, "m.h", "--strict", "-o", "m.bqn");
  const ours = evaluateBqn(
    folder,
    'l ← •Import "m.bqn"',
    uses.map(({ i, args }) => `l.M${i} ⟨${args.map(inBqn)}⟩`),
  );
  uses.forEach(({ text, args }, k) => {
    const label = `${text} of ${args}`;
    const value = theirs[k];
    const expected =
      typeof value === "bigint"
        ? asBqnInteger(value)
        : Number.isFinite(value)
          ? value
          : String(value);
    // CBQN's arithmetic does not keep the sign of a zero.
    const unsigned = (result) => (result === 0 ? 0 : result);
    expect([label, unsigned(ours[k])]).toEqual([label, unsigned(expected)]);
  });
});

const HEADER = `
#include <stdio.h>
#include <string.h>
typedef struct { int length; short *items; } list;
typedef struct { float x, y; } point;
extern int level, table[3];
int set_level(int to, int *old);
const char *name_of(int n);
float sum_point(point p);
#ifdef _WIN32 // Its snprintf is an inline function, with no symbol.
int print_to(char *buffer, size_t size, const char *format, ...);
#define snprintf print_to
#endif
#define current_level level
#define change_level set_level
#define QUIET() set_level(0, 0)
#define RAISE(by, old) set_level(level + (by), (old))
#define RESET_TWICE(n) do { set_level(n, NULL); set_level((n) * 2, NULL); } while (0)
#define SECOND (table[1])
#define ENTRY(i) table[i]
#define NAME_LENGTH(n) strlen(name_of(n))
#define FIRST_NAME name_of(0)
#define YES_NO(x) ((x) ? "yes" : "no")
#define LAST(l) ((l)->items[(l)->length - 1])
#define POINT(x) ((point){x, 2 * (x)})
#define DIAGONAL(x) sum_point(POINT(x))
#define FORMAT(buffer, ...) snprintf(buffer, 32, __VA_ARGS__)
#define LABEL(buffer, n) snprintf(buffer, 32, "#%d %g", (int)(n), 0.5)
#define HALF(x) ((x) / 2)
#define RATIO(a, b) ((a) / (b))
#define HALVED HALF
#define IS_SET(p) ((p) != NULL)
`;
const SOURCE = `
#include "lib.h"
int level = 1, table[3] = {10, 20, 30};
int set_level(int to, int *old) { if (old) *old = level; return level = to; }
const char *name_of(int n) { return n ? "other" : "zero"; }
float sum_point(point p) { return p.x + p.y; }
#ifdef _WIN32
int print_to(char *buffer, size_t size, const char *format, ...) {
  va_list list; __builtin_va_start(list, format); return vsnprintf(buffer, size, format, list);
}
#endif
`;

onPlatforms("macros that name, forward and read", (on) => {
  on.bqnCases(() => {
    const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
    const library = on.buildLibrary(folder, "l", "lib.c");
    on.generate(folder, "lib.h", "-l", library, "-o", "l.bqn", "--strict");
    return [folder, '⟨ffi⟩ ← l ← •Import "l.bqn"'];
  }, [
    ["(l.Current_level @).Read 0", 1],
    ["l.Change_levelRef 5‿⟨0⟩", [5, [1]]],
    ["l.RAISERef 2‿⟨0⟩", [7, [5]]],
    ["l.QUIET ⟨⟩", 0],
    ["⟨l.RESET_TWICE 4, (l.Level @).Read 0⟩", [null, 8]],
    ["⟨l.SECOND @, l.ENTRY 2⟩", [20, 30]],
    ["⟨l.NAME_LENGTH 1, l.FIRST_NAME @, ffi.Str l.FIRST_NAMERaw @⟩", [5, "zero", "zero"]],
    ["l.YES_NO¨ 0‿0.5", ["no", "yes"]],
    ['l.LAST "list" ffi.Copy ⟨⟨3, 4‿5‿6⟩⟩', 6],
    ["l.DIAGONAL 1.5", 4.5],
    ["l.POINT 3", [3, 6]],
    ['b ← 32 ffi.New "char" ⋄ "i32"‿"str" l.FORMAT b‿"%d%s"‿4‿"x" ⋄ ffi.Str b', "4x"],
    ['b ← 32 ffi.New "char" ⋄ l.FORMAT b‿"%s!"‿"hi" ⋄ ffi.Str b', "hi!"],
    ["↑´ l.LABELRef ⟨32⥊' ', 7.9⟩", "#7 0.5"],
    ["l.HALF¨ 7‿¯7‿7.5", [3, -3, 3.75]],
    ["l.HALVED 9", 4],
    ["l.IS_SET¨ ⟨ffi.null, @, l.Level @⟩", [0, 0, 1]],
    ["l.RATIO 1‿0", /^RATIO: division by zero/],
    ['l.HALF "x"', /^HALF: expected a number, got "x"/],
    ["l.LAST @", /^LAST: the pointer is null/],
  ]);
});
