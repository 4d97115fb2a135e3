import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { parseHeader, toReport } from "../../src/index.js";
import { describeIf, folderWith, generate, h2bqn, has, spawn } from "../support/index.js";
import { onPlatforms, PLATFORMS } from "../support/platforms.js";

const HEADER = `
typedef struct { float x, y; } point;
typedef struct { _Alignas(32) int lanes[2]; } block;
typedef struct __attribute__((packed)) { char tag; long value; } tight;
typedef struct { int step; long double radius; } orbit;
typedef int (*unary)(int);
typedef struct { unary on_value; point (*locate)(const char *name, double scale); } hooks;
typedef float quad __attribute__((vector_size(16)));
extern int bias;
int apply(unary f, int x);
void remember(unary f);
int recall(int x);
int from_thread(unary f);
float run_hooks(const hooks *h);
unary chooser(void);
long double triple(long double x);
long double via(long double (*f)(long double, tight));
block swap_lanes(block b);
orbit widen(orbit o);
long sum_tight(tight a, tight b);
__int128 square(long long x);
quad doubled(quad q);
__attribute__((ms_abi)) int windows_style(int a, int b);
int not_in_library(void);
static inline point mirrored(point p) { return (point){p.y, p.x}; }
static inline const char *greeting(void) { return "hello"; }
static inline int biased(int x) { return apply(chooser(), x) + bias; }
static inline int broken(void) { return not_in_library(); }
static inline void fill_two(int out[2]) { out[0] = 1, out[1] = 2; }
#define MIRROR(x, y) mirrored((point){x, y})
`;

const SOURCE = `
#include "lib.h"
int bias = 100;
static unary kept;
static int negated(int x) { return -x; }
int apply(unary f, int x) { return f(x); }
void remember(unary f) { kept = f; }
int recall(int x) { return kept(x); }
#ifdef _WIN32
#include <windows.h>
static DWORD run(void *f) { return ((unary)f)(5); }
int from_thread(unary f) { DWORD r; HANDLE t = CreateThread(0, 0, run, (void *)f, 0, 0); WaitForSingleObject(t, INFINITE); GetExitCodeThread(t, &r); return r; }
#else
#include <pthread.h>
static void *run(void *f) { return (void *)(long)((unary)f)(5); }
int from_thread(unary f) { pthread_t t; void *r; pthread_create(&t, 0, run, (void *)f); pthread_join(t, &r); return (long)r; }
#endif
float run_hooks(const hooks *h) { return h->on_value(1) + h->locate("é", 0.5).y; }
unary chooser(void) { return negated; }
long double triple(long double x) { return 3 * x; }
long double via(long double (*f)(long double, tight)) { return f(1.5, (tight){1, 40}); }
block swap_lanes(block b) { return (block){{b.lanes[1], b.lanes[0]}}; }
orbit widen(orbit o) { o.radius += o.step; return o; }
long sum_tight(tight a, tight b) { return a.value + b.value; }
__int128 square(long long x) { return (__int128)x * x; }
quad doubled(quad q) { return q + q; }
__attribute__((ms_abi)) int windows_style(int a, int b) { return a - b; }
`;

function built(on = PLATFORMS[0]) {
  const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
  on.buildLibrary(folder, "l", "lib.c", ...(on.windows ? [] : ["-pthread"]));
  return folder;
}
const ARGS = ["lib.h", "-l", "./libl.so", "--shim", "-o", "l.bqn"];
const IMPORT = '⟨ffi⟩ ← l ← •Import "l.bqn"';

test("without --shim, each such declaration is skipped with a reason that names the flag", async () => {
  const api = await parseHeader(HEADER, { target: "x86_64-linux" });
  const { skipped } = toReport(api);
  expect(skipped.map((entry) => entry.cName).join(" ")).toBe(
    "triple via swap_lanes widen sum_tight square doubled windows_style mirrored greeting biased broken fill_two MIRROR",
  );
  for (const { reason } of skipped) expect(reason).toContain("--shim");
  expect(toReport(api, { shim: true }).skipped).toEqual([]);
});

describeIf(has.gcc)("the C file", () => {
  test.each(["gcc", ...(has.clang ? ["clang"] : [])])(
    "compiles without warnings under %s",
    (cc) => {
      const folder = built();
      generate(folder, ...ARGS);
      const result = spawn(folder, cc, [
        "-Wall",
        "-Wextra",
        "-Werror",
        "-Wno-psabi",
        "-O2",
        "-c",
        "l_shim.c",
      ]);
      expect([result.status, result.stderr]).toEqual([0, ""]);
    },
  );

  test("without a compiler, the message gives a command that builds it", () => {
    const folder = built();
    const { status, stderr } = h2bqn(folder, ARGS, { env: { CC: "no-such-compiler" } });
    expect([status, existsSync(join(folder, "l_shim.so"))]).toEqual([0, false]);
    expect(spawn(folder, "sh", ["-c", /run: (.*)/.exec(stderr)[1]]).status).toBe(0);
    expect(existsSync(join(folder, "l_shim.so"))).toBe(true);
  });

  test("never replaces a file that somebody else wrote", () => {
    const folder = folderWith({ "lib.h": HEADER, "l_shim.c": "precious" });
    expect(h2bqn(folder, ARGS).status).toBe(1);
    expect(readFileSync(join(folder, "l_shim.c"), "utf8")).toBe("precious");
  });
});

onPlatforms("in CBQN", (on) => {
  const args = ["lib.h", "-l", `./libl.${on.suffix}`, "-o", "l.bqn"];
  const shim = `l_shim.${on.suffix}`;
  on.bqnCases(() => {
    const folder = built(on);
    on.generate(folder, ...args, "--shim");
    return [folder, IMPORT];
  }, [
    ["l.Mirrored 1‿2", [2, 1]],
    ["l.MIRROR 3‿4", [4, 3]],
    ["l.Greeting ⟨⟩", "hello"],
    ["l.Biased 1", 99],
    ["l.Fill_twoRef 0‿0", [[1, 2]]],
    [
      "l.Broken ⟨⟩",
      new RegExp(
        `^broken: the symbol not_in_library is not in the library \\./libl\\.${on.suffix}`,
      ),
    ],
    ["l.Triple ¯0.5", -1.5],
    ["l.Swap_lanes ⟨1‿2⟩", [[2, 1]]],
    ["l.Widen 2‿0.25", [2, 2.25]],
    ['v ← "tight" ffi.View ffi.New "tight" ⋄ "value" v.Set 21 ⋄ l.Sum_tight 2⥊<v.Value@', 42],
    ["l.Square¨ ¯3∾2⋆50", [9, [16, 0, 0, 0]]],
    ["l.Doubled 1‿2‿3‿4", [2, 4, 6, 8]],
    ["l.Windows_style 7‿2", 5],

    ["l.Apply ⟨×˜, 9⟩", 81],
    ["l.Apply ⟨{1+l.Apply ⟨+˜, 𝕩⟩}, 9⟩", 19],
    ["{l.Remember ⊑⟨𝕩⊸+⟩} 10 ⋄ ↕1e6 ⋄ l.Recall¨ 1‿2", [11, 12]],
    [
      'ps ← {"unary" ffi.Callback ⊑⟨𝕩⊸×⟩}¨ ↕100 ⋄ r ← +´{l.Apply 𝕩‿2}¨ ps ⋄ r⋈+´ffi.Release¨ ps',
      [9900, 100],
    ],
    ["F ← {𝕩+1} ⋄ l.Remember f ⋄ ⟨l.Recall 1, ffi.Release f, l.Recall 1⟩", [2, 1, 0]],
    ["+´{n←𝕩 ⋄ F←{𝕩+n} ⋄ r←l.Apply f‿0 ⋄ ffi.Release f ⋄ r}¨ ↕2000", 1999000],
    [
      "ran ← 0 ⋄ r ← l.From_thread⎊•CurrentError ⊑⟨{ran↩𝕩}⟩ ⋄ r‿ran",
      [expect.stringContaining("another thread"), 0],
    ],
    [
      `v ← "hooks" ffi.View p ← ffi.New "hooks"
       "on_value"‿"locate" v.Set¨ ⟨10⊸×, {𝕊 name‿scale: 0⋈scale×name≡"é"}⟩ ⋄ l.Run_hooks p`,
      10.5,
    ],
    ['l.Via ⊑⟨{𝕊 x‿t: x+("tight" ffi.View t).Get "value"}⟩', 41.5],
    ['f ← "unary" ffi.Function l.Chooser ⟨⟩ ⋄ F¨ 1‿¯7', [-1, 7]],
    ['"unary" ffi.Function ffi.null', /the pointer is null/],
    ['l.Apply ⟨{!"inside"∾•Repr𝕩}, 3⟩', /^inside3$/],
    ['l.Remember ⊑⟨{𝕊: !"later"}⟩ ⋄ ⟨l.Recall⎊•CurrentError 0, l.Apply ⟨-, 1⟩⟩', ["later", -1]],
    ['l.Apply ⟨"text"˙, 3⟩', /the result of a callback: expected an integer/],
    ['≠⍷ffi.Address¨ {"unary" ffi.Callback ⊑⟨𝕩⊸-⟩}¨ ↕1000', 1000],
  ]);

  test("a missing shim, or one made for other bindings, is named as the fault", () => {
    const folder = built(on);
    on.generate(folder, ...args, "--shim");
    on.h2bqn(folder, [...args, "--shim", "--skip", "biased"], { compiler: "no-such-compiler" });
    const attempt = () => on.evaluateBqn(folder, IMPORT, ["l.Greeting ⟨⟩"])[0].error;
    expect(attempt()).toMatch(/made for other bindings/);
    rmSync(join(folder, shim));
    expect(attempt()).toContain(`${shim} is missing`);
  });
});
