// Macros that count their arguments, choose by their types, classify floats, or need the shim.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@jest/globals";
import {
  bqnCases,
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  has,
  hasPackage,
  testIf,
} from "../support/index.js";

const ready = has.bqn && has.gcc;

function library(header, source, ...flags) {
  const folder = folderWith({ "lib.h": header, "lib.c": `#include "lib.h"\n${source}` });
  gcc(folder, "-shared", "-fPIC", "-o", "libl.so", "lib.c");
  generate(folder, "lib.h", "-l", "./libl.so", "-o", "l.bqn", "--report", "report.json", ...flags);
  return [folder, '⟨ffi⟩ ← l ← •Import "l.bqn"'];
}

const CHOOSING = `
#include <stdarg.h>
#include <stddef.h>
typedef struct { int x, y; } point;
int scale_base(int *value, int by, size_t length);
long sum_until_zero(long first, ...);
int sum_of(int count, const int *items);
int area1(int side), area2(int width, int height), of_point(point p), at_point(const point *p);
const char *of_int(int), *of_long(long), *of_unsigned(unsigned long), *of_double(double), *of_text(const char *);
float half_float(float);
double half_double(double);
int parse_int(int, int *), parse_real(double, int *);
#define OLD _Pragma("GCC warning \\"deprecated\\"")
#define scale(...) scale_base(__VA_ARGS__, 100)
#define scale_by_two(args...) (1 + scale_base(args, 2, 0))
#define sum_all(...) sum_until_zero(__VA_ARGS__, 0L)
#define SUM(...) sum_of(sizeof((int[]){__VA_ARGS__}) / sizeof(int), (int[]){__VA_ARGS__})
#define THIRD(a, b, c, ...) c
#define area(...) THIRD(__VA_ARGS__, area2, area1, ~)(__VA_ARGS__)
#define name_of(x) _Generic((x), int: of_int, long: of_long, unsigned long: of_unsigned, char *: of_text, default: of_double)(x)
#define half(x) _Generic((x), float: half_float, double: half_double)(x)
#define halved(x) _Generic((x), double: (x) / 2)
#define pair(a, b) (10 * _Generic((a), int: 1, default: 2) + _Generic((a) + (b), int: 1, default: 2))
#define norm(p) _Generic((p), point: of_point, point *: at_point, const point *: at_point)(p)
#define either(p) _Generic((p), int *: 1, double *: 2, int: 3)
#define parse(x, out) _Generic((x), int: parse_int, double: parse_real)(x, out)
#define old_area area2 OLD
#define old_twice(x) OLD area2(x, 2)
#define literal(s) of_text("" s)
#define area_if(c, n) do { if (c) scale_base(n, 3, 0); else { scale_base(n, 5, 0); } } while (0)
#define sum_here(...) sum_until_zero(__LINE__ + 1, __VA_ARGS__, 0L)
#define here() of_text(__func__)
#define LARGER(a, b) ({ __typeof__(a) a_ = (a); __auto_type b_ = (b); a_ > b_ ? a_ : b_; })
#define IS_ZERO(x) (((__typeof(x))(x)) == 0)
#define FRACTION(x, whole) __builtin_modf(x, whole)
#define settle()
#define ROOT(x) __builtin_sqrt(x)
#define FLOOR(x) floor(x)
#define KIND(x) __builtin_fpclassify(0, 1, 4, 3, 2, x)
#define IS_NAN(x) __builtin_isnan(x)
#define INFINITE(x) __builtin_isinf_sign(x)
#define FINITE(x) __builtin_isfinite(x)
#define NEGATIVE(x) __builtin_signbit(x)
#define AT_LEAST(a, b) __builtin_isgreaterequal(a, b)
#define UNORDERED(a, b) __builtin_isunordered(a, b)
#define MAKE(re, im) __builtin_complex((double)(re), (double)(im))
#define TURN (0.5 - 2.0i)
`;
const CHOSEN = `
int scale_base(int *value, int by, size_t length) { return (*value *= by) + length; }
long sum_until_zero(long first, ...) {
  va_list all; va_start(all, first);
  for (long next; (next = va_arg(all, long));) first += next;
  return first;
}
int sum_of(int count, const int *items) { return count ? *items + sum_of(count - 1, items + 1) : 0; }
int area1(int side) { return side * side; }
int area2(int width, int height) { return width * height; }
int of_point(point p) { return p.x + p.y; }
int at_point(const point *p) { return p->x * p->y; }
const char *of_int(int x) { return "int"; }
const char *of_long(long x) { return "long"; }
const char *of_unsigned(unsigned long x) { return "unsigned"; }
const char *of_double(double x) { return "double"; }
const char *of_text(const char *x) { return x; }
float half_float(float x) { return -1; }
double half_double(double x) { return x / 2; }
int parse_int(int x, int *out) { *out = x; return 1; }
int parse_real(double x, int *out) { *out = x * 10; return 2; }
`;

describeIf(ready)("macros that need no shim", () => {
  bqnCases(
    () => library(CHOOSING, CHOSEN),
    [
      ["l.Scale ⟨⟨3⟩, 4⟩", 112],
      ["l.ScaleRef ⟨⟨3⟩, 4⟩", [112, [12]]],
      ["l.Scale ⟨ffi.InOut ⟨3⟩, 4⟩", [112, [12]]],
      ["l.Scale ⟨⟨3⟩, 4, 5⟩", /2 arguments/],
      ['l.Scale_by_two "int" ffi.Copy ⟨3⟩', 7],
      ['"i64"‿"i64" l.Sum_all 1‿20‿300', 321],
      ["l.Sum_all ⟨5⟩", 5],
      ["l.SUM¨ ⟨4, 1‿2‿3, 1+↕20⟩", [4, 6, 210]],
      ["l.SUM ↕21", /^SUM: .*21/],
      ["l.Area¨ ⟨3, 3‿4⟩", [9, 12]],
      [
        'l.Name_of¨ ⟨1, 2⋆40, (2⋆31)‿0, 0.5, "text"⟩',
        ["int", "long", "unsigned", "double", "text"],
      ],
      ["l.Half¨ 3‿2.5", [1.5, 1.25]],
      ["l.Halved 7", 3.5],
      ['l.Half "x"', /^half: .*string/],
      ["l.Pair¨ ⟨1‿1, 1‿0.5, 0.5‿1⟩", [11, 12, 22]],
      ['l.Norm¨ ⟨3‿4, "point" ffi.Copy ⟨3‿4⟩⟩', [7, 12]],
      ["l.Either 1", 3],
      ['l.Either ffi.New "int"', /^either: .*pointer/],
      [
        "l.ParseRef¨ ⟨3‿⟨0⟩, 2.5‿⟨0⟩⟩",
        [
          [1, [3]],
          [2, [25]],
        ],
      ],
      ['⟨l.Old_area 3‿5, l.Old_twice 4, l.Literal "hi"⟩', [15, 8, "hi"]],
      ['n ← "int" ffi.Copy ⟨1⟩ ⋄ l.Area_if¨ ⟨1‿n, 0‿n⟩ ⋄ n.Read 0', 15],
      ['⟨"i64"‿"i64" l.Sum_here 20‿300, l.Here ⟨⟩⟩', [321, "?"]],
      ["l.LARGER¨ ⟨1‿2, 1.5‿1, ¯1‿(2⋆40)⟩", [2, 1.5, 2 ** 40]],
      ["l.IS_ZERO¨ 0‿0.5‿3", [1, 0, 0]],
      ["l.FRACTION ⟨2.25, ffi.Out ⟨⟩⟩", [0.25, 2]],
      ["@ ≡ l.Settle ⟨⟩", 1],
      ["⟨l.ROOT 2.25, l.FLOOR ¯1.5⟩", [1.5, -2]],
      ["l.KIND¨ ⟨0÷0, ¯∞, 0, 1e¯310, ¯1e¯310, 1, ¯2.5⟩", [0, 1, 2, 3, 3, 4, 4]],
      ["l.IS_NAN¨ ⟨0÷0, ∞, 1⟩", [1, 0, 0]],
      ["l.INFINITE¨ ⟨0÷0, ∞, ¯∞, 1e308⟩", [0, 1, -1, 0]],
      ["l.FINITE¨ ⟨0÷0, ∞, ¯∞, 1e308, 0⟩", [0, 0, 0, 1, 1]],
      ["l.NEGATIVE¨ ⟨¯∞, ¯1e¯310, 0, 2, ∞⟩", [1, 1, 0, 0, 0]],
      ["l.AT_LEAST¨ ⟨1‿1, 1‿1.5, (0÷0)‿1, 1‿(0÷0)⟩", [1, 0, 0, 0]],
      ["l.UNORDERED¨ ⟨1‿∞, 1‿(0÷0)⟩", [0, 1]],
      [
        "⟨l.MAKE 1‿2.5, l.tURN⟩",
        [
          [1, 2.5],
          [0.5, -2],
        ],
      ],
    ],
  );
});

const ACTING = `
#include <assert.h>
#include <sys/select.h>
#include <sys/time.h>
typedef struct { int length; short items[4]; unsigned ready : 1; } stack;
typedef struct { double x, y; } vec;
typedef struct { int (*apply)(int); } table;
typedef union { float real; unsigned bits; } punned;
extern int counter;
extern const table *methods;
int line_of(const char *file, int line, const char *text);
#define PUSH(s, x) do { assert((s)->length < 4); (s)->items[(s)->length++] = (x); } while (0)
#define POP(s) ((s)->items[--(s)->length])
#define TOTAL(s) ({ long sum_ = 0; for (int i_ = 0; i_ < (s)->length; i_++) sum_ += (s)->items[i_]; sum_; })
#define UNREADY(s) ((s)->ready - 1)
#define DOT(a, b) ((a).x * (b).x + (a).y * (b).y)
#define STRETCH(v, by) { (v).x *= (by); (v).y *= (by); }
#define DIVIDE(a, b, quotient, rest) ((quotient) = (long)(a) / (b), (rest) = (long)(a) % (b))
#define NEXT (++counter)
#define APPLY(n) methods->apply(n)
#define TRACE(text) line_of(__FILE__, __LINE__ + counter++, text)
#define BITS(x) __builtin_popcount(x)
#define GROW(s, by) __atomic_add_fetch(&(s)->length, by, __ATOMIC_SEQ_CST)
#define LENGTH(s) __atomic_load_n(&(s)->length, __ATOMIC_ACQUIRE)
#define CLAIM(s, from, to) __sync_bool_compare_and_swap(&(s)->length, from, to)
#define REPLACE(s, seen, to) __atomic_compare_exchange_n(&(s)->length, seen, to, 0, 5, 5)
#define PRODUCT(s, a, b) __builtin_mul_overflow(a, b, &(s)->length)
#define CUBE(x) __builtin_powi(x, 3)
#define BARRIER() __asm__ __volatile__("" ::: "memory")
#define TURNED(x) ((x) * 1.0i + 1)
#define THIRD(x) ((x) / 3.0L)
#define WATCH(fd, set) FD_SET(fd, set)
#define WATCHED(fd, set) FD_ISSET(fd, set)
#define FORGET(set) FD_ZERO(set)
#define LATER(a, b, sum) timeradd(a, b, sum)
#ifdef __OPTIMIZE__
#define UNEVEN(s) ((s)->no_such_member++)
#else
#define UNEVEN(s) ((s)->length++)
#endif
`;
const ACTED = `
int counter;
static int twice(int n) { return 2 * n; }
const table *methods = &(table){twice};
int line_of(const char *file, int line, const char *text) { return (line > 0) + __builtin_strlen(text); }
`;

describeIf(ready)("macros that the shim runs", () => {
  let made;
  const prepare = () => (made ??= library(ACTING, ACTED, "--shim"));
  bqnCases(prepare, [
    [
      's ← ffi.New "stack" ⋄ l.PUSH¨ s⊸⋈¨ 5‿¯7‿9 ⋄ t ← l.TOTAL s ⋄ ⟨t, l.POP s, l.TOTAL s⟩',
      [7, 9, -2],
    ],
    ['l.PUSH ⟨ffi.New "stack", 40000⟩', /^PUSH: argument 2 \(x\)/],
    ['l.UNREADY ffi.New "stack"', -1],
    ["l.DOT ⟨1‿2, 3‿0.5⟩", 4],
    ["l.STRETCHRef ⟨⟨1‿2⟩, 1.5⟩", [[[1.5, 3]]]],
    ["l.DIVIDE ⟨17, 5, ffi.Out ⟨⟩, ffi.Out ⟨⟩⟩", [2, 3, 2]],
    ["⟨l.NEXT ⟨⟩, l.NEXT ⟨⟩, (l.Counter @).Read 0⟩", [1, 2, 2]],
    ["l.APPLY 21", 42],
    ['l.TRACE "four"', 5],
    ["l.BITS 255", 8],
    ['s ← ffi.New "stack" ⋄ ⟨l.GROW s‿3, l.CLAIM s‿2‿9, l.CLAIM s‿3‿4, l.LENGTH s⟩', [3, 0, 1, 4]],
    ['s ← ffi.New "stack" ⋄ l.GROW s‿3 ⋄ l.REPLACE ⟨s, ffi.InOut ⟨1⟩, 8⟩', [0, [3]]],
    ['s ← ffi.New "stack" ⋄ ⟨l.PRODUCT s‿65536‿65536, l.PRODUCT s‿6‿7, l.LENGTH s⟩', [1, 0, 42]],
    ["l.CUBE 1.5", 3.375],
    ["@ ≡ l.BARRIER ⟨⟩", 1],
    ["⟨l.TURNED 2.5, l.THIRD 1.5⟩", [[1, 2.5], 0.5]],
    [
      's ← ffi.New "fd_set" ⋄ l.WATCH 70‿s ⋄ a ← l.WATCHED¨ 70‿71⋈¨s ⋄ l.FORGET s ⋄ a ∾ l.WATCHED 70‿s',
      [1, 0, 0],
    ],
    ["l.LATER ⟨⟨1‿700000⟩, ⟨2‿600000⟩, ffi.Out ⟨⟩⟩", [[4, 300000]]],
  ]);

  testIf(ready)("one that the compiler reads otherwise, and refuses, costs only itself", () => {
    const { skipped } = JSON.parse(readFileSync(join(prepare()[0], "report.json"), "utf8"));
    expect(skipped.map(({ cName, reason }) => [cName, reason])).toEqual([
      ["UNEVEN", expect.stringMatching(/^the C compiler refuses it: .*no_such_member/)],
    ]);
  });
});

testIf(ready && hasPackage("lapacke"))(
  "LAPACK's macros add the lengths of Fortran's strings",
  () => {
    const folder = folderWith();
    generate(folder, "lapack.h", "--pkg", "lapack", "--only", "LAPACK_dlange", "-o", "l.bqn");
    const norm = (kind) => `l.LAPACK_dlange ⟨"${kind}", ⟨2⟩, ⟨2⟩, 1‿¯2‿3‿¯4, ⟨2⟩, 0‿0⟩`;
    expect(evaluateBqn(folder, 'l ← •Import "l.bqn"', ["M", "1", "I"].map(norm))).toEqual([
      4, 7, 6,
    ]);
  },
);

testIf(ready && hasPackage("gobject-2.0"))(
  "GObject's macros test types and connect signals",
  () => {
    const folder = folderWith();
    const only = ["g_object_*", "g_signal_connect", "G_IS_*", "G_TYPE_OBJECT"].flatMap((name) => [
      "--only",
      name,
    ]);
    generate(folder, "glib-object.h", "--pkg", "gobject-2.0", ...only, "--shim", "-o", "g.bqn");
    const setup = 'g ← •Import "g.bqn" ⋄ o ← g.G_object_new ⟨g.g_TYPE_OBJECT, @⟩';
    expect(
      evaluateBqn(folder, setup, [
        "⟨g.G_IS_OBJECT o, g.G_IS_OBJECT @, g.G_IS_BINDING o⟩",
        '0 < g.G_signal_connect ⟨o, "notify", {𝕊: @}, @⟩',
      ]),
    ).toEqual([[1, 0, 0], 1]);
  },
);

testIf(ready && hasPackage("gtk+-3.0"))("GTK's macros tell a button's class from a label's", () => {
  const folder = folderWith();
  const only = ["g_type_class_ref", "GTK_TYPE_*BUTTON", "GTK_TYPE_LABEL", "GTK_IS_BUTTON*"].flatMap(
    (name) => ["--only", name],
  );
  generate(folder, "gtk/gtk.h", "--pkg", "gtk+-3.0", ...only, "--shim", "-o", "g.bqn");
  // No widget can be made without a display. The type system sees only that an instance starts
  // with its class.
  const setup = `g ← •Import "g.bqn"
    types ← ⟨g.GTK_TYPE_BUTTON ⟨⟩, g.GTK_TYPE_TOGGLE_BUTTON ⟨⟩, g.GTK_TYPE_LABEL ⟨⟩⟩
    classes ← g.G_type_class_ref¨ types`;
  expect(
    evaluateBqn(folder, setup, [
      "g.GTK_IS_BUTTON_CLASS¨ classes",
      'g.GTK_IS_BUTTON¨ ({"void *" g.ffi.Copy ⟨𝕩⟩}¨ classes) ∾ @',
    ]),
  ).toEqual([
    [1, 1, 0],
    [1, 1, 0, 0],
  ]);
});
