// Our tokens must be those of `gcc -E -P`.
import { join } from "node:path";
import { expect } from "@jest/globals";
import { diskFiles } from "../../src/host/node/files.js";
import { preprocess } from "../../src/preprocess/index.js";
import { Lexer } from "../../src/source/lexer.js";
import { SourceFile } from "../../src/source/source-file.js";
import { targetNamed } from "../../src/target/target.js";
import { folderWith, gcc, has, hasPackage, spawn, testIf } from "../support/index.js";

function gccTokens(folder) {
  const text = gcc(folder, "-w", "-E", "-P", "-Ia", "-Ib", join(folder, "main.h")).replace(
    /^\s*#pragma.*/gm,
    "",
  );
  const lexer = new Lexer(new SourceFile("gcc", text));
  const tokens = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next())
    tokens.push(token.text);
  return tokens;
}

/** With gcc's predefined macros and include folders in place of ours. */
function ourTokens(folder) {
  const { stdout, stderr } = spawn(folder, "gcc", ["-dM", "-E", "-v", "-xc", "/dev/null"], {
    env: { LC_ALL: "C" },
  });
  const system = /<\.\.\.> search starts here:\n([^]*)\nEnd of search/
    .exec(stderr)[1]
    .trim()
    .split(/\s+/);
  const { output, diagnostics } = preprocess([{ name: join(folder, "main.h") }], {
    target: targetNamed("x86_64-linux"),
    host: diskFiles,
    folders: [join(folder, "a"), join(folder, "b"), ...system].map((path) => ({
      path,
      kind: "system",
    })),
    predefined: stdout.trim().replaceAll("#define ", "").split("\n"),
    macroFlags: [],
    preIncludes: [],
    from: [],
  });
  expect(diagnostics).toEqual([]);
  return output.tokens.slice().map((token) => token.text);
}

function expectSameTokens(files, least) {
  const folder = folderWith(files);
  const theirs = gccTokens(folder);
  expect(theirs.length).toBeGreaterThan(least);
  expect(ourTokens(folder).join("\n")).toBe(theirs.join("\n"));
}

const EXAMPLES = {
  "names that start as a macro's does": `
#define caf 1
#define a$b 2
#define $ 3
#define u8x 4
#define L 5
#define x 6
#define join(a, b) a##b
caf caf_ caf$ a$b a$ $ u8x u8"x" L L"x" L'x' x xx join(c, af) join(u8, x) join(a, $b) caf`,
  "thousands of names, defined, pasted and removed": [
    "#define join(a, b) a##b",
    ...Array.from({ length: 9000 }, (_, i) => `#define n${i} v${i}`),
    ...Array.from({ length: 3000 }, (_, i) => `#undef n${3 * i}`),
    ...Array.from({ length: 9000 }, (_, i) => `n${i} join(n, ${8999 - i})`),
  ].join("\n"),
  "rescanning and self-reference": `
#define n 7
#define scale(v) scale(n * (v))
#undef n
#define n 5
#define alias scale
#define cell cell[1]
#define opener alias(-
#define feed(k) k(pair)
#define pair 8,9
#define same(k) k
#define word() long
#define ping pong + 1
#define pong ping + 2
scale(q+2) + scale(scale(cell)) % same(same(alias)(0) + same)(3);
alias(n+(1,2)-pair) | opener 6) & feed
(scale)^feed(feed);
word() a[same()]; ping; pong; same(same)(same)(1);
#define left(a) a*right
#define right(a) left(a)
left(2)(9)`,
  stringizing: String.raw`
#define text(s) # s
#define value(s) text(s)
#define NOTHING
#define spaced(a, b) text( a  NOTHING b) value(a NOTHING b) value(x a+b y)
#define N 4
text(compare("a\0b\"", '\4', '"') /* gone */
   == 0) text(: @\n) text() value(N) text(N) spaced(,) spaced(1,2) spaced(, 2)
value(__LINE__) text(L"wide" u8"x") value(-N-N) value( (N) )`,
  "pasting and placemarkers": `
#define join(a, b) a ## b
#define deep(a, b) join(a, b)
#define three(a, b, c) a ## b ## c
#define UPDOWN "both"
#define DOWN DOWN ", again"
join(UP, DOWN) deep(UP, DOWN) join(<, <=) join(1, e) join(., 5) join(L, 'x') join(-, >) join(a b, c d)
{ three(1,2,3), three(,4,5), three(6,,7), three(8,9,), three(1,,), three(,2,), three(,,3), three(,,) }
#define hashes # ## #
#define quote(a) # a
#define via(a) quote(a)
#define link(c, d) via(c hashes d)
link(p, q)`,
  "variadic macros": `
#define say(...) print(out, __VA_ARGS__)
#define list(...) put(#__VA_ARGS__)
#define unless(test, ...) ((test) ? put(#test) : print(__VA_ARGS__))
#define gnu(format, rest...) print(format, ## rest)
#define only(...) print(0, ## __VA_ARGS__)
#define count(...) pick(__VA_ARGS__, 3, 2, 1)
#define pick(a, b, c, n, ...) n
say("a"); say("%d", (1, 2)); list(one,  two , and three.); list(); unless(x>y, "%d %d", x, y);
gnu("a") gnu("a",) gnu("a", 1, 2) only() only(1) count(a) count(a, b, c)`,
  __VA_OPT__: `
#define EMPTY
#define call(...) go(0 __VA_OPT__(,) __VA_ARGS__)
#define make(name, ...) T name __VA_OPT__(= { __VA_ARGS__ })
#define glue(a, b, ...) __VA_OPT__(a ## b,) __VA_ARGS__
#define quote(a, ...) #__VA_OPT__(a##a a##a)
#define edge(a, ...) __VA_OPT__(p a ## a) ## q
#define lead(a, ...) o ## __VA_OPT__(a ## a q) o ## __VA_OPT__(a ## r)
lead(, 1) lead(s, 1)
#define none(...) __VA_OPT__()/**/__VA_OPT__()
call(a,b) call() call(EMPTY) make(x); make(y, 1, 2); glue(a, b, c, d) quote(, 0) quote(z, 0) edge(, 1) edge(r) [none(1)]`,
  conditions: String.raw`
#define ONE 1
#define HAS_ONE defined(ONE)
#if -1 < 0u || (2 || 1 / 0) != 1 || 0x7fffffff + 1 < 0 || UNDEFINED || '\377' > 0
wrong
#elif HAS_ONE && !defined TWO && (1 ? -1 : 0u) > 0 && 1 << 40 && 18446744073709551615u == -1
right
#else
#error don't
#endif
#if 0
#if garbage (
"/*" it's
#else
#endif
#elifdef ONE
also
#endif
  # /* empty */
%:if __has_attribute(packed) && !__has_attribute(nonsense) && __has_builtin(__builtin_expect)
digraph
%:endif`,
  "lines, counters and pragmas": String.raw`
#define HERE __LINE__
a HERE sp\
lit HERE __COUNTER__ __COUNTER__ 1e+5 0x1p-3 1..2 a+++b .5.e+ $x // comment \
continued
#line 500 "other.h"
HERE __FILE__
#define M 1
#pragma push_macro("M")
#undef M
M
#pragma pop_macro("M")
M _Pragma("pack(2)") end
#define f(a, b) a b
f(1,
#ifdef M
2
#else
3
#endif
)`,
};

testIf(has.gcc).each(Object.entries(EXAMPLES))("%s", (_, text) => {
  expectSameTokens({ "main.h": text }, 2);
});

testIf(has.gcc)("includes", () => {
  const main = `
#define NAME(n) <layer##n.h>
#define LOCAL "once.h"
#include NAME(ed)
#include LOCAL
#include "a/../once.h"
#include "twice.h"
#include "twice.h"
#if __has_include(<layered.h>) && !__has_include("absent.h") && __has_include(LOCAL)
found
#endif`;
  expectSameTokens(
    {
      "main.h": main,
      "once.h": "#pragma once\nonce __INCLUDE_LEVEL__",
      "twice.h": "#ifndef T\n#define T\nfirst\n#else\nsecond\n#endif",
      "a/layered.h":
        "upper\n#if __has_include_next(<layered.h>)\n#include_next <layered.h>\n#endif",
      "b/layered.h": "lower\n#if __has_include_next(<layered.h>)\nwrong\n#endif",
    },
    6,
  );
});

for (const [header, pkg] of [
  ["zlib.h", "zlib"],
  ["png.h", "libpng"],
  ["curl/curl.h", "libcurl"],
]) {
  testIf(has.gcc && hasPackage(pkg))(header, () => {
    expectSameTokens({ "main.h": `#include <${header}>` }, 5000);
  });
}
