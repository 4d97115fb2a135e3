// The user's own C: compiled, linked, found first, and found anew once it is edited.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import { build, parseFiles, toFFI, toShim } from "../../src/index.js";
import {
  CLI,
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  h2bqn,
  has,
  spawn,
  testIf,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const IMPORT = 'k ← •Import "k.bqn"';
const WAYS = [[[]], [["--shim"]], [["--bare"]]];
const call = (folder, ...expressions) => evaluateBqn(folder, IMPORT, expressions);
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => /^k(?:\.bqn|_)/.test(name))
      .map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );

describeIf(has.gcc && has.bqn)("own code", () => {
  describe.each(WAYS)("%j", (way) => {
    test("what it defines is what BQN and it call", () => {
      const folder = folderWith({
        "k.c": `#include <math.h>
          int optind = 40;
          double gamma(double x) { return x * x; }
          double round(double x) { return x + 0.25; }
          double use(double x) { return gamma(x) + round(2.0) + cbrt(x * 9) + optind; }
          inline int area(int w, int h) { return w * h; }`,
      });
      generate(folder, "k.c", ...way, "--skip", "optind", "--strict", "-o", "k.bqn");
      expect(call(folder, "k.Gamma 3", "k.Use 3", "k.Area 3‿4")).toEqual([9, 54.25, 12]);
    });

    test("it calls its own functions that are not bound, too", () => {
      const folder = folderWith({
        "k.h": 'double f(void);\n#ifdef ALL\n#include "k.c"\n#endif',
        "k.c": `double round(double x) { return 100; }
          double gamma_r(double x, int *sign) { return x * x; }
          double f(void) { int sign; return round(2.5) + gamma_r(3, &sign); }`,
      });
      for (const option of ["--source=k.c", "--implement=ALL"]) {
        generate(folder, "k.h", option, ...way, "--strict", "-o", "k.bqn");
        expect(call(folder, "k.F ⟨⟩")).toEqual([109]);
      }
    });

    test("editing, generating and importing again calls the new code", () => {
      const folder = folderWith({
        "k.h": "int step(void);",
        "k.c": '#include "private.h"\nint step(void) { return STEP; }',
      });
      const command = [process.execPath, CLI, "k.h", "--source", "k.c", ...way, "-o", "k.bqn"];
      const setup = `Edited ← {
        "private.h" •FChars "#define STEP "∾•Repr 𝕩
        ! 0=⊑•SH ⟨${command.map((word) => `"${word}"`)}⟩
        ⟨⟩ •Import "k.bqn"
      }`;
      const [steps] = evaluateBqn(folder, setup, ["{(Edited 𝕩).Step ⟨⟩}¨ 1‿2‿2‿3‿1"]);
      expect(steps).toEqual([1, 2, 2, 3, 1]);
      expect(readdirSync(folder).filter((name) => name.endsWith(".so"))).toHaveLength(1);
    });

    test("it is linked to archives and libraries, and travels with them", () => {
      const folder = folderWith({
        "k.h": "int sum(void); int shared(void); int archived(void);\ninline int one(void) { return 1; }", // prettier-ignore
        "a.c": '#include "k.h"\nint other(void); int inner(void);\nint sum(void) { return shared() + other() + inner() + BASE + FORCED; }', // prettier-ignore
        "b.c": '#include "k.h"\nextern int one(void);\nint other(void) { return 20; }',
        "forced.h": "#define FORCED 50000",
        "lib/s.c": "int shared(void) { return 1; }",
        "lib/r.c": "int inner(void) { return 300; } int archived(void) { return 7; }",
        "out/_": "",
      });
      gcc(folder, "-shared", "-fPIC", "lib/s.c", "-o", "lib/libs.so");
      gcc(folder, "-c", "-fPIC", "lib/r.c", "-o", "r.o");
      spawn(folder, "ar", ["rcs", "lib/libr.a", "r.o"]);
      const flags = "--source a.c --source b.c -Llib -ls -lr -DBASE=4000 -include forced.h";
      generate(folder, "k.h", ...flags.split(" "), ...way, "--strict", "-o", "out/k.bqn");
      const moved = folderWith();
      for (const name of ["lib", "out"])
        cpSync(join(folder, name), join(moved, name), { recursive: true });
      const calls = ["Sum", "Shared", "Archived", "One"].map((name) => `k.${name} ⟨⟩`);
      expect(evaluateBqn(moved, 'k ← •Import "out/k.bqn"', calls)).toEqual([54321, 1, 7, 1]);
    });

    test("a library given at import wins", () => {
      const folder = folderWith({ "k.c": "int which(void) { return WHICH; }" });
      gcc(folder, "-shared", "-fPIC", "-DWHICH=2", "k.c", "-o", "other.so");
      generate(folder, "k.c", "-DWHICH=1", ...way, "-o", "k.bqn");
      expect(call(folder, "k.Which ⟨⟩", '(⟨"./other.so"⟩ •Import "k.bqn").Which ⟨⟩')).toEqual([
        1, 2,
      ]);
    });

    test("--implement defines its macro for the compiler alone", () => {
      const folder = folderWith({
        "one.h": `int visible(int x);
          #ifdef ONE_IMPLEMENTATION
          #define INNER 5
          int helper(int x) { return x + INNER; }
          int visible(int x) { return helper(x); }
          #endif`,
        "also.c": '#include "one.h"\nint also(void) { return visible(1); }',
      });
      const flags = [
        "--implement",
        "ONE_IMPLEMENTATION",
        "--source",
        "also.c",
        "--report",
        "r.json",
      ];
      generate(folder, "one.h", ...flags, ...way, "--strict", "-o", "k.bqn");
      const { bound } = JSON.parse(readFileSync(join(folder, "r.json"), "utf8"));
      expect([bound.map(({ cName }) => cName), call(folder, "k.Visible 2")]).toEqual([
        ["visible"],
        [7],
      ]);
    });
  });

  test("static names and macros stay private, with no warning", () => {
    const folder = folderWith({
      "k.c": `#define AT(i, j) a[(i) * n + (j)]
        static int calls;
        static int count(void) { return ++calls; }
        int next(void) { return count(); }`,
    });
    const { stderr } = generate(folder, "k.c", "--strict", "-o", "k.bqn");
    expect(stderr).toMatch(
      /^(?:h2bqn: compiling.*\n)?h2bqn: bound 1 function; skipped 0 .* k ← •Import "k.bqn"\n$/,
    );
    generate(folder, "k.c", "--shim", "-o", "k.bqn");
    expect(call(folder, "k.Next ⟨⟩", "k.Count ⟨⟩", "k.Next ⟨⟩")).toEqual([1, 2, 3]);
  });

  test.each(["-Ofast", "-ffast-math --shim", "-flto --shim"])(
    "%s leaves BQN's own arithmetic alone",
    (flags) => {
      const folder = folderWith({ "k.c": "double twice(double x) { return 2 * x; }" });
      generate(folder, "k.c", ...flags.split(" "), "-o", "k.bqn");
      expect(call(folder, "k.Twice 2", "0<1e¯300÷1e10×k.Twice 2")).toEqual([4, 1]);
    },
  );

  test("several C files keep their static names apart", () => {
    const file = (type, name) =>
      `static ${type} last; static ${type} twice(${type} x) { return last = 2 * x; }
      ${type} ${name}(${type} x) { return twice(x); }`;
    const folder = folderWith({ "a.c": file("int", "whole"), "b.c": file("double", "real") });
    generate(folder, "a.c", "b.c", "--strict", "-o", "k.bqn");
    expect(call(folder, "k.Whole 2", "k.Real 1.25")).toEqual([4, 2.5]);
  });

  test("the compiler confirms arrays of varying extents, when it builds and in a check", () => {
    const folder = folderWith({
      "k.c": `double corner(int m, int n, const double a[m][n][2], float (*b)[n], int c[static m]) {
        return a[m - 1][n - 1][1] + b[0][0] + c[0];
      }`,
    });
    generate(folder, "k.c", "--strict", "-o", "k.bqn");
    expect(h2bqn(folder, ["check", "k.c"]).stderr).toContain("confirms 1 fact and disputes 0");
  });

  test("a struct may be opaque in one file and defined in another", () => {
    const folder = folderWith({
      "k.h": "typedef struct box box; box *the_box(void); int opened(box *b);",
      "a.c": `#include "k.h"
        struct box { int n; };
        box *the_box(void) { static box b = {21}; return &b; }
        int opened(box *b) { return b->n; }`,
      "b.c": '#include "k.h"\nint twice(box *b) { return 2 * opened(b); }',
    });
    generate(folder, "a.c", "b.c", "--strict", "-o", "k.bqn");
    expect(call(folder, "k.Twice k.The_box @")).toEqual([42]);
  });

  test("the user's -Werror for prototypes spares the shim", () => {
    const folder = folderWith({ "k.c": "int f(int); int f(int x) { return x + 1; }" });
    const flags = ["-Werror", "-Wmissing-prototypes", "-Wmissing-declarations"];
    generate(folder, "k.c", "--shim", ...flags, "--strict", "-o", "k.bqn");
    expect(call(folder, "k.F 1")).toEqual([2]);
  });

  test("a stale import of a shim does not spoil later ones", () => {
    const command = [process.execPath, CLI, "k.c", "--shim", "-o", "k.bqn"];
    const setup = `Edited ← {
      "k.c" •FChars "int f(void) { return "∾(•Repr 𝕩)∾"; }"
      ! 0=⊑•SH ⟨${command.map((word) => `"${word}"`)}⟩
      ⟨⟩ •Import "k.bqn"
    }
    Call ← {𝕩.F ⟨⟩}⎊¯1`;
    const program = "stale ← Edited 1 ⋄ ⟨Call Edited 2, Call stale, Call Edited 3, Call Edited 4⟩";
    expect(evaluateBqn(folderWith(), setup, [program])).toEqual([[2, -1, 3, 4]]);
  });

  describe("whose types hang on a macro", () => {
    const chosenBy = (macro) => `#ifdef ${macro}
      typedef double real;
      #else
      typedef float real;
      #endif
      real next(real x) { return x + 1; }
      int main(void) { return 0; }`;
    const DISPUTED = /k\.c:4: warning: the compiler does not agree that real has the type float/;

    test("is read as optimized", () => {
      const folder = folderWith({ "k.c": chosenBy("__OPTIMIZE__") });
      generate(folder, "k.c", "--strict", "-o", "k.bqn");
      expect(call(folder, "k.Next 1")).toEqual([2]);
    });

    test.each([
      ["a flag in $CC", ["k.c"], { CC: "gcc -DWIDE" }],
      ["--implement", ["k.c", "--implement", "WIDE"], {}],
    ])("gets a warning where %s defines it", (_, args, env) => {
      const folder = folderWith({ "k.c": chosenBy("WIDE") });
      expect(h2bqn(folder, [...args, "-o", "k.bqn"], { env }).stderr).toMatch(DISPUTED);
    });

    test.each(["-std=c89", "-std=c99"])("gets a warning under %s, with glibc's headers", (std) => {
      const folder = folderWith({ "k.c": `${chosenBy("WIDE")}\n#include <stdio.h>` });
      const env = { CC: "gcc -DWIDE" };
      expect(h2bqn(folder, ["k.c", std, "-o", "k.bqn"], { env }).stderr).toMatch(DISPUTED);
    });

    test("gets a warning where another file defines it", () => {
      const folder = folderWith({ "a.c": "#define WIDE\nint a;", "k.c": chosenBy("WIDE") });
      const { status, stderr } = h2bqn(folder, ["a.c", "k.c", "--strict", "-o", "k.bqn"]);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/real has the type double/)]);
    });
  });

  test("nothing is built beside a device", () => {
    const folder = folderWith({ "k.c": "int f(void) { return 1; }" });
    const { stdout, stderr } = generate(folder, "k.c", "-o", "/dev/stdout");
    expect(stdout).not.toMatch(/_code[_.]/);
    expect(stderr).toContain("k.c is compiled only when -o names the bindings");
  });

  test("it is built at -O3, then $CFLAGS, $LDFLAGS and the user's flags, which the reading follows", () => {
    const folder = folderWith({
      "k.c": `#include <omp.h>
        REAL half(REAL x) { return x / 2; }
        int threads(void) { omp_set_num_threads(3); return omp_get_max_threads(); }`,
      cc: '#!/bin/sh\necho "$@" >> log\nexec gcc "$@"',
    });
    chmodSync(join(folder, "cc"), 0o755);
    const env = { CC: "./cc", CFLAGS: "-O2 -DREAL=float -fvisibility=hidden", LDFLAGS: "-fopenmp" };
    const { status, stderr } = h2bqn(folder, ["k.c", "-Os", "--strict", "-o", "k.bqn"], { env });
    expect([status, stderr]).toEqual([0, expect.stringContaining("bound 2 functions")]);
    expect(readFileSync(join(folder, "log"), "utf8")).toMatch(/-O3 .*-O2 -fopenmp -Os /);
    expect(call(folder, "k.Half 5", "k.Threads ⟨⟩")).toEqual([2.5, 3]);
  });

  describe("that does not compile", () => {
    const good = "int f(int x) { return x + 1; }";
    const errors = Array.from({ length: 8 }, (_, i) => `bad${i}`);
    const broken = `int f(int x) { return x + ${errors.join(" + ")}; }`;

    test.each([[["k.h", "--source", "k.c"]], [["k.c", "--shim"]]])(
      "%j is an error, shown whole, and loses no file",
      (args) => {
        const folder = folderWith({ "k.h": "int f(int x);", "k.c": good });
        generate(folder, ...args, "-o", "k.bqn");
        const before = contents(folder);
        writeFileSync(join(folder, "k.c"), broken);
        const { status, stderr } = h2bqn(folder, [...args, "-o", "k.bqn"]);
        for (const name of errors) expect(stderr).toMatch(RegExp(`k\\.c:1:\\d+: error: '${name}'`));
        expect([status, contents(folder)]).toEqual([1, before]);
      },
    );

    test("is a warning where no option asked for it, and old code never meets new signatures", () => {
      const folder = folderWith({ "k.c": good });
      generate(folder, "k.c", "-o", "k.bqn");
      const before = contents(folder);
      writeFileSync(join(folder, "k.c"), broken);
      expect(generate(folder, "k.c", "-o", "k.bqn").stderr).toMatch(
        /warning: the C compiler could not build k\.c\n[^]*'bad7'[^]*still calls the code that was last built/,
      );
      expect(contents(folder)).toEqual(before);

      writeFileSync(join(folder, "k.c"), broken.replaceAll("int", "double"));
      generate(folder, "k.c", "-o", "k.bqn");
      expect(Object.keys(contents(folder))).toEqual(Object.keys(before));
      expect(call(folder, "k.F 1")).toEqual([{ error: expect.stringContaining("cannot load") }]);
      writeFileSync(join(folder, "k.c"), good.replace("1", "2"));
      generate(folder, "k.c", "-o", "k.bqn");
      expect([Object.keys(contents(folder)).length, call(folder, "k.F 1")]).toEqual([2, [3]]);
    });
  });

  test("with no compiler, the warning's command builds it", () => {
    const folder = folderWith({ "k.c": "inline int gamma(int x) { return x + N; }" });
    const { stderr } = h2bqn(folder, ["k.c", "-DN=2", "-o", "k.bqn"], { env: { CC: "absent" } });
    expect(spawn(folder, "sh", ["-c", /hint: run: (.*)/.exec(stderr)[1]]).status).toBe(0);
    expect(call(folder, "k.Gamma 1")).toEqual([3]);
  });

  test.each(WAYS)("%j names the symbols that will be missing", (way) => {
    const folder = folderWith({
      "k.h": "int open_window(void); int forgotten(void);",
      "k.c": "int XOpenDisplay(int); int bqn_call1(void);\nint open_window(void) { return XOpenDisplay(0) + bqn_call1(); }", // prettier-ignore
    });
    const { stderr } = generate(folder, "k.h", "--source", "k.c", ...way, "-o", "k.bqn");
    expect(stderr.match(/^h2bqn: (?!bound|compiling).*/gm)).toEqual([
      "h2bqn: warning: the code will not load, since nothing defines what it uses: XOpenDisplay",
      "h2bqn: nothing defines these functions, so their calls will fail: forgotten",
    ]);
  });

  test.each(WAYS)("%j names a function that is declared and used, at once and at a call", (way) => {
    const folder = folderWith({
      "k.c": "double sqr(double); double f(double x) { return sqr(x); }",
    });
    const { stderr } = generate(folder, "k.c", ...way, "-o", "k.bqn");
    expect(stderr).toContain("the code will not load, since nothing defines what it uses: sqr");
    const [{ error }] = call(folder, "k.F 2");
    expect([error, error.length < 1000]).toEqual([expect.stringContaining("symbol: sqr"), true]);
  });

  test("a long build shows that it is working, and the compiler's warnings are passed on", () => {
    const folder = folderWith({
      "k.c": "int f(int x) { int unused; return x; }",
      cc: '#!/bin/sh\ncase "$*" in *-E*|*probe*) ;; *) sleep 1.2;; esac\nexec gcc "$@"',
    });
    chmodSync(join(folder, "cc"), 0o755);
    const { stderr } = h2bqn(folder, ["k.c", "-Wall", "-o", "k.bqn"], { env: { CC: "./cc" } });
    expect(stderr).toMatch(/^h2bqn: compiling k\.c…\n[^]*warning: unused variable 'unused'/);
  });

  test("a C file is not compiled when a library is named, and a note says so", () => {
    const folder = folderWith({ "k.c": "int which(void) { return WHICH; }" });
    gcc(folder, "-shared", "-fPIC", "-DWHICH=2", "k.c", "-o", "other.so");
    const args = ["k.c", "-DWHICH=1", "-l", "./other.so", "-o", "k.bqn"];
    expect(generate(folder, ...args).stderr).toContain("k.c is not compiled");
    expect(call(folder, "k.Which ⟨⟩")).toEqual([2]);
    expect(generate(folder, "k.c", "-lm", "-o", "m.bqn").stderr).toContain("leave out -lm");
    generate(folder, ...args, "--source", "k.c");
    expect(call(folder, "k.Which ⟨⟩")).toEqual([1]);
  });

  test("without the shim, a missing inline function says what it is", () => {
    const folder = folderWith({ "k.h": "inline int area(int w, int h) { return w * h; }" });
    generate(folder, "k.h", "-lm", "-o", "k.bqn");
    expect(call(folder, "k.Area 3‿4")).toEqual([
      { error: expect.stringMatching(/symbol area .*inline function.*--shim/) },
    ]);
    generate(folder, "k.h", "-O0", "--shim", "-o", "k.bqn");
    expect(call(folder, "k.Area 3‿4")).toEqual([12]);
  });

  const PROJECT = { "k.h": "int f(void);", "src/k.c": "int f(void) { return 6; }" };

  test("a config file names sources relative to itself", () => {
    const config = { headers: "k.h", source: "src/k.c", output: "k.bqn" };
    const folder = folderWith({ ...PROJECT, "c.json": JSON.stringify(config) });
    generate(folderWith(), "--config", join(folder, "c.json"));
    expect(call(folder, "k.F ⟨⟩")).toEqual([6]);
  });

  test("the library builds it", async () => {
    const folder = folderWith(PROJECT);
    const options = { source: join(folder, "src/k.c"), output: join(folder, "k.bqn") };
    const { files, diagnostics } = await build(join(folder, "k.h"), options);
    expect([files.length, diagnostics, call(folder, "k.F ⟨⟩")]).toEqual([2, [], [6]]);
  });

  test("the library's shim says how to build it, from a stored model too", async () => {
    const folder = folderWith(PROJECT);
    const read = await parseFiles(join(folder, "k.h"), { source: join(folder, "src/k.c") });
    const api = JSON.parse(JSON.stringify(read));
    const options = { shim: true, output: join(folder, "k.bqn") };
    const shim = toShim(api, options);
    writeFileSync(join(folder, "k_shim.c"), shim);
    writeFileSync(options.output, toFFI(api, options));
    expect(spawn(folder, "sh", ["-c", /\n +(cc .*) \*\//.exec(shim)[1]]).status).toBe(0);
    expect(call(folder, "k.F ⟨⟩")).toEqual([6]);
  });
});

onPlatforms("own code", (on) => {
  test.each(WAYS)("%j is linked to a library, and called", (way) => {
    const folder = folderWith({
      "s.c": "int base(void) { return 40; }",
      "k.h": "int base(void); int gamma(int x);",
      "k.c": '#include "k.h"\nint gamma(int x) { return base() + x; }',
    });
    const flags = ["--source", "k.c", "-l", on.buildLibrary(folder, "s", "s.c"), ...way];
    expect(on.generate(folder, "k.h", ...flags, "-o", "k.bqn").stderr).not.toMatch(
      /warning|nothing/,
    );
    expect(on.evaluateBqn(folder, IMPORT, ["k.Gamma 2", "k.Base ⟨⟩"])).toEqual([42, 40]);
  });
});

/** A PNG file of grey pixels. */
function png(rows) {
  const number = (value) => Buffer.from([24, 16, 8, 0].map((shift) => value >>> shift));
  const chunk = (name, ...parts) => {
    const body = Buffer.concat([Buffer.from(name), ...parts]);
    return Buffer.concat([number(body.length - 4), body, number(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", number(rows[0].length), number(rows.length), Buffer.from([8, 0, 0, 0, 0])),
    chunk("IDAT", deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])))),
    chunk("IEND"),
  ]);
}

const STB_IMAGE = "/usr/include/stb/stb_image.h";
testIf(has.gcc && has.bqn && existsSync(STB_IMAGE))(
  "stb_image reads a PNG from --implement alone",
  () => {
    const rows = [[1, 2, 3], [250, 251, 252]]; // prettier-ignore
    const folder = folderWith({ "grey.png": png(rows) });
    const flags = ["--implement", "STB_IMAGE_IMPLEMENTATION", "--strict", "--report", "r.json"];
    generate(folder, STB_IMAGE, ...flags, "-o", "k.bqn");
    const load = `{
    ⟨Out, Read⟩ ← k.ffi
    data‿width‿height‿· ← k.Stbi_load ⟨"grey.png", Out ⟨⟩, Out ⟨⟩, Out ⟨⟩, 1⟩
    <˘ ⟨height∾width, "stbi_uc"⟩ Read data
  }`;
    expect(call(folder, load)).toEqual([rows]);
    const { bound, skipped } = JSON.parse(readFileSync(join(folder, "r.json"), "utf8"));
    expect([...bound, ...skipped].filter(({ cName }) => /^stbi__/i.test(cName))).toEqual([]);
  },
);

testIf(has.gcc).each([
  [["k.h", "--source", "k.c"], 2, "--source needs -o"],
  [["k.h", "--source", "absent.c", "-o", "k.bqn"], 1, "absent.c: error: no such file"],
  [["k.h", "--source", "k.c", "-o", "k.c"], 2, "k.c is an input"],
  [["k.h", "--implement", "1X", "-o", "k.bqn"], 2, "--implement needs a macro's name"],
  [["k.h", "--implement", "X", "--format", "json", "-o", "k.json"], 2, "goes with BQN bindings"],
  [["k.c", "-o", "nowhere/k.bqn"], 1, "nowhere/k.bqn: error: cannot write"],
  [["private.c", "-o", "k.bqn"], 1, "nothing could be bound"],
])("%j is refused", (args, status, message) => {
  const folder = folderWith({
    "k.h": "int f(void);",
    "k.c": "int f(void) { return 1; }",
    "private.c": "static int f(void) { return 1; }",
  });
  const result = h2bqn(folder, args);
  expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)]);
  expect(readdirSync(folder)).toHaveLength(3);
});
