// A compiler's flags mean the same from every source, and what they mean to gcc.
import { chmodSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { parseHeader, toFFI } from "../../src/index.js";
import {
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  h2bqn,
  has,
  hasPackage,
  spawn,
  testIf,
} from "../support/index.js";

/** The value of each of a header's constants, as h2bqn reads it. */
function constantsIn(folder, args, env) {
  const { status, stdout, stderr } = h2bqn(folder, ["--format", "json", ...args], { env });
  expect(status === 0 ? "" : stderr).toBe("");
  return Object.fromEntries(
    JSON.parse(stdout).enums[0].values.map(({ name, value }) => [name, value]),
  );
}

const PROBES = {
  WHICH: "WHICH_FOLDER",
  QUOTED: "QUOTED_FOLDER",
  ENUM: "sizeof(enum pair)",
  WIDE: 'sizeof(wchar_t) + 10 * sizeof(L"ab")',
  SIGN: "(char)-1 < 0",
  TOP: "CHAR_MAX",
};
const TESTED = "SET _REENTRANT __STRICT_ANSI__ linux __AVX2__ __SSE4_1__ _OPENMP __FAST_MATH__ __OPTIMIZE__ __OPTIMIZE_SIZE__ FORCED __GNUC_GNU_INLINE__ __STDC_VERSION__ __CHAR_UNSIGNED__"; // prettier-ignore
const FILES = {
  "lib.h": [
    '#include <stddef.h>\n#include <limits.h>\n#include <which.h>\n#include "quoted.h"\nenum {',
    ...TESTED.split(" ").map(
      (name) => `#ifdef ${name}\nHAS_${name} = ${name},\n#else\nHAS_${name} = -1,\n#endif`,
    ),
    ...Object.entries(PROBES).map(([name, value]) => `${name} = ${value},`),
    "LAST};",
  ]
    .join("\n")
    .replace("#include <limits.h>", "$&\n#include <pair.h>"),
  "last/pair.h": "enum pair { ONE, TWO };",
  "forced.h": "#define FORCED 3",
  ...Object.fromEntries(
    ["last", "a", "b"].flatMap((name, i) => [
      [`${name}/which.h`, `#define WHICH_FOLDER ${i}`],
      [`${name}/quoted.h`, `#define QUOTED_FOLDER ${i}`],
    ]),
  ),
};
const NAMES = [...TESTED.split(" ").map((name) => `HAS_${name}`), ...Object.keys(PROBES)];

function gccConstants(folder, flags) {
  writeFileSync(join(folder, "show.c"), `#include "lib.h"\nint shown[] = {${NAMES}, 1};`);
  const text = gcc(folder, ...flags, "-w", "-S", "-o", "-", "show.c");
  const values = [...text.matchAll(/\.long\s+(-?\d+)/g)].map(([, value]) => Number(value));
  return Object.fromEntries(NAMES.map((name, i) => [name, values[i]]));
}

describeIf(has.gcc)("gcc agrees", () => {
  const folder = folderWith(FILES);
  test.each([
    "-isystem a -Ib",
    "-isystema -I a -I b",
    "-iquote a -idirafter b",
    "-iquotea --include-directory=b",
    "-Wp,-DSET=2,-UOTHER -DSET=1 -pthread",
    "-Xpreprocessor -DSET=4 -include forced.h",
    "--define-macro SET=5 -imacros forced.h",
    "-std=c99 -O2 -g -Wall -Werror=format -pipe -fPIC",
    "--std=gnu11 -fshort-enums -fshort-wchar -funsigned-char",
    "-ansi -funsigned-char -fno-unsigned-char -fshort-enums -fno-short-enums",
    "-std=gnu2x -fno-signed-char -O2 -Os -D_FORTIFY_SOURCE=2",
    "-mavx2 -fopenmp -ffast-math",
    "-march=x86-64-v2 -fgnu89-inline",
    "--short-enums --unsigned-char",
  ])("with %s", (text) => {
    const flags = [...text.split(" "), "-idirafter", "last"];
    const ours = constantsIn(folder, ["lib.h", ...flags]);
    expect(ours).toMatchObject(gccConstants(folder, flags));
    expect(h2bqn(folder, ["check", "lib.h", "--strict", ...flags]).stderr).toMatch(
      /^h2bqn: the compiler confirms \d+ facts and disputes 0/,
    );
  });

  const text = "-iquote a -isystem b -idirafter last -include forced.h -Wp,-DSET=7 -fshort-enums -mavx2 -std=c11"; // prettier-ignore
  const words = text.split(" ");
  const files = {
    ...FILES,
    "flags.txt": `@more.txt\r\n${text.replace("-mavx2", "")}`,
    "more.txt": "'-mavx2'",
    "text.json": JSON.stringify({ cflags: text }),
    "list.json": JSON.stringify({ cflags: words }),
    "file.json": JSON.stringify({ perTarget: { linux: { cflags: "@flags.txt" } } }),
    "it.pc": `Name: it\nDescription: it\nVersion: 1\nCflags: ${text}\n`,
    "at.pc": "Name: at\nDescription: at\nVersion: 1\nCflags: @flags.txt\n",
  };
  test.each([
    [["--", ...words, "-c", "-o", "lib.o", "-MD", "-MF", "lib.d"]],
    [["@flags.txt"]],
    [["--cflags", text]],
    [["--per-target", `x86_64:cflags=${text}`]],
    [["--pkg", "it"], { PKG_CONFIG_PATH: "." }],
    [["--pkg", "at"], { PKG_CONFIG_PATH: "." }],
    [[], { NIX_CFLAGS_COMPILE: text }],
  ])("from %j %j", (args, env = {}) => {
    const folder = folderWith(files);
    expect(constantsIn(folder, ["lib.h", ...args], env)).toMatchObject(gccConstants(folder, words));
  });

  test.each(["text.json", "list.json", "file.json"])("from %s in another folder", (name) => {
    const folder = folderWith(files);
    const args = [join(folder, "lib.h"), "--config", join(folder, name)];
    expect(constantsIn(folderWith(), args)).toMatchObject(gccConstants(folder, words));
  });

  test("and is given them for the shim, with the standard", () => {
    const folder = folderWith({ ...FILES, cc: '#!/bin/sh\necho "$@" >> log\nexec gcc "$@"' });
    chmodSync(join(folder, "cc"), 0o755);
    const flags = "-idirafter last -O2 -Wall -Werror -pedantic-errors -mavx2 -fshort-enums -La";
    const args = ["lib.h", ...flags.split(" "), "--shim", "-o", "lib.bqn"];
    expect(h2bqn(folder, args, { env: { CC: "./cc" } }).status).toBe(0);
    const build = readFileSync(join(folder, "log"), "utf8").trim().split("\n").at(-1);
    expect(build).toContain(`-std=gnu17 ${flags}`);
  });
});

test.each([
  [{ undefine: ["SET"] }, "-DSET=1"],
  [{ define: { SET: 0 } }, "--cflags -DSET=1"],
  [{ cflags: "-DSET=0" }, "-DSET=1"],
  [{}, "-USET --cflags -DSET=1"],
  [{}, "--cflags -DSET=0 -DSET=1"],
  [{}, "--cflags -DSET=0 --per-target linux:cflags=-DSET=1"],
  [{}, "-DSET=0 --per-target linux:cflags=-DSET=1"],
  [{}, "--cflags -USET --per-target linux:define=SET=1"],
  [{ perTarget: { linux: { undefine: ["SET"] }, "x86_64-linux": { cflags: "-DSET" } } }, "-USET"],
])("of %j and then %s, the last counts", (config, args) => {
  const folder = folderWith({ "a.h": "enum { VALUE = SET };", "c.json": JSON.stringify(config) });
  expect(constantsIn(folder, ["a.h", "--config", "c.json", ...args.split(" ")]).VALUE).toBe(1);
});

test("a target's -U undoes a common -D", () => {
  const folder = folderWith({ "a.h": "#ifndef SET\nenum { UNSET = 1 };\n#endif" });
  const args = ["a.h", "--cflags", "-DSET", "--per-target", "linux:cflags=-USET"];
  expect(constantsIn(folder, args).UNSET).toBe(1);
});

test.each(["-Wl,-Llib", "-Xlinker -Llib"])("%s is relative to its config file", (cflags) => {
  const folder = folderWith({ "a.h": "int f(void);", "sub/c.json": JSON.stringify({ cflags }) });
  const { stderr } = h2bqn(folder, ["a.h", "--config", "sub/c.json", "-lnone", "-o", "a.bqn"]);
  expect(stderr).toContain("sub/lib");
});

test("a last flag that lacks its value says so", () => {
  expect(h2bqn(folderWith(), ["a.h", "-isystem"]).stderr).toContain("-isystem needs a value");
});

test("the library takes cflags, and a stored model keeps what they changed", async () => {
  const api = await parseHeader("enum e { A }; char next(char c, enum e e);", {
    cflags: "-funsigned-char -fshort-enums -L/opt/it -lit",
  });
  expect([api.libraries, api.libraryFolders]).toEqual([["it"], ["/opt/it"]]);
  expect(toFFI(JSON.parse(JSON.stringify(api)), { bare: true })).toContain('"u8"‿"next"‿"u8"‿"u8"');
});

describe("mistakes", () => {
  test.each([
    [["-fromat", "json"], "unknown option -fromat; did you mean --format?"],
    [["--", "--shim"], "the compiler flag --shim is not one that h2bqn knows"],
    [["-std=c98"], "unknown option -std=c98"],
    [["--", "-isystem"], "the compiler flag -isystem needs a value"],
    [["--cflags", "-O2 stray"], "the compiler flag stray is not one"],
    [["@absent"], "absent: error: there is no such file of flags"],
    [["@loop"], "loop: error: this file of flags may be naming itself"],
  ])("%j", (args, message) => {
    const folder = folderWith({ "a.h": "int f(void);", loop: "-g @loop" });
    const { status, stderr } = h2bqn(folder, ["a.h", ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test("a file after -- is a header, whatever its name", () => {
    const folder = folderWith({ "-g": "int f(void);" });
    expect(generate(folder, "--", "-O2", "-g").stdout).toContain("\nf ⇐");
  });
});

describe("what is not followed", () => {
  const folder = folderWith({
    "a.h": "#ifdef __AVX2__\n#define LANES 8\n#else\n#define LANES 4\n#endif\nstruct v { float x[LANES]; };", // prettier-ignore
  });
  const warnings = (args, env) =>
    h2bqn(folder, ["a.h", ...args], { env }).stderr.match(/warning.*/g);

  test.each(["-fpack-struct=2", "-m32", "-mms-bitfields", "-mlong-double-64", "-arch i386"])(
    "%s gets a warning",
    (flag) =>
      expect(warnings([...flag.split(" "), "--target", "x86_64-linux"])).toEqual([
        `warning: the flag ${flag} may change a layout or a call, and is not followed`,
      ]),
  );

  test("a flag that asks for what the target has gets none", () => {
    expect(warnings(["-mms-bitfields", "-m64", "--target", "x86_64-windows-gnu"])).toBeNull();
  });

  test("with no compiler, only a macro that a header tests gets one", () => {
    const env = { CC: "no-such-compiler" };
    expect(warnings(["-fopenmp"], env)).toBeNull();
    for (const flag of ["-mavx2", "-march=native"]) {
      expect(warnings([flag], env)).toEqual([
        `warning: __AVX2__ is taken as undefined, though ${flag} may define it, and no compiler could be asked; v, LANES may be wrong`,
      ]);
    }
  });

  testIf(has.gcc)("a flag that the compiler refuses does not hide the others", () => {
    const { stdout } = h2bqn(folder, ["a.h", "-fno-such-thing", "-mavx2", "--strict"]);
    expect(stdout).toMatch(/^lanes ⇐ 8$/im);
  });
});

describeIf(has.gcc && has.bqn)("in calls", () => {
  test("char and wchar_t follow their flags", () => {
    const folder = folderWith({
      "k.h": "#include <stddef.h>\nchar top(void); int second(const wchar_t *s); const wchar_t *word(void);", // prettier-ignore
      "k.c": '#include "k.h"\nchar top(void) { return 200; } int second(const wchar_t *s) { return s[1]; } const wchar_t *word(void) { return L"né"; }', // prettier-ignore
    });
    const flags = ["-funsigned-char", "-fshort-wchar"];
    gcc(folder, ...flags, "-shared", "-fPIC", "k.c", "-o", "libk.so");
    generate(folder, "k.h", ...flags, "libk.so", "-o", "k.bqn");
    const calls = ["k.Top ⟨⟩", 'k.Second "aé"', "k.ffi.Str k.Word ⟨⟩", 'k.ffi.Sizeof "wchar_t"'];
    expect(evaluateBqn(folder, 'k ← •Import "k.bqn"', calls)).toEqual([200, 233, "né", 2]);
  });

  test.each(["c23", "gnu23"])("-std=%s reads C23, and an older compiler follows", (name) => {
    const folder = folderWith({
      "k.h": `#if __STDC_VERSION__ >= 202311L && true
        typedef bool flag;
        #else
        typedef int flag;
        #endif
        struct options { flag a, b; int n; };
        static_assert(sizeof(struct options) == 8, "");
        [[nodiscard]] static inline int n_of(const struct options *o) { return o == nullptr ? 0 : o->n; }
        enum { MILLION = 1'000'000, FIVE = 0b101 };`,
    });
    generate(folder, "k.h", `-std=${name}`, "--shim", "--strict", "-o", "k.bqn");
    generate(folder, "check", "k.h", `-std=${name}`);
    const calls = ["k.N_of {a⇐1 ⋄ n⇐7}", 'k.ffi.Sizeof "flag"', "k.million+k.five"];
    expect(evaluateBqn(folder, 'k ← •Import "k.bqn"', calls)).toEqual([7, 1, 1000005]);
  });

  test("a relative -L starts from the working folder", () => {
    const folder = folderWith({
      "k.h": "int k(void);",
      "lib/k.c": "int k(void) { return 3; }",
      "out/_": "",
    });
    gcc(folder, "-shared", "-fPIC", "lib/k.c", "-o", "lib/libk.so");
    generate(folder, "k.h", "-L", "lib", "-lk", "-o", "out/k.bqn");
    expect(evaluateBqn(folder, 'k ← •Import "out/k.bqn"', ["k.K ⟨⟩"])).toEqual([3]);
  });
});

testIf(has.gcc)("a library that is not found gets a note, which does not fail --strict", () => {
  const folder = folderWith({ "a.h": "int f(void);" });
  const said = (...args) => generate(folder, "a.h", "--strict", ...args).stderr;
  expect(said("-lnowhere", "-lm", "-L/opt/x")).toMatch(
    /the library nowhere was not found in \/opt\/x, .*\/usr\/lib.*-L FOLDER or --pkg NAME/,
  );
  expect(said("-l", "./libf.so")).toContain("the library ./libf.so was not found at /");
  expect(said("-lm", "-lpthread") + said("-lnowhere", "--target", "aarch64-macos")).not.toContain(
    "not found",
  );
});

describeIf(has.gcc)("the host's C library is not another target's", () => {
  const multiarch = "/usr/include/x86_64-linux-gnu";
  const folder = folderWith({
    "a.h": '#include <sys/socket.h>\n#include "errno.h"\n#include <sysexits.h>\n#define V6 AF_INET6\n#define AGAIN EAGAIN\n#define USAGE EX_USAGE\nint f(void);', // prettier-ignore
  });
  symlinkSync(multiarch, join(folder, "link"));
  test.each([
    [`-I${multiarch}`, "-I/usr/include"],
    ["-isystem", multiarch, "-iquote", "/usr/include"],
    ["-idirafter", `${multiarch}/`, "-I/usr/lib/../include"],
    ["-Ilink", "--no-system-includes", "-I/usr/include"],
    ["--sysroot=/"],
  ])("through %s", (...flags) => {
    const bound = (target) =>
      generate(folder, "a.h", ...flags, "--target", target).stdout.match(
        /^(?:v6|again|usage) ⇐/gim,
      );
    expect([bound("aarch64-macos"), bound("x86_64-windows")]).toEqual([null, null]);
    expect(bound("x86_64-linux")).toHaveLength(3);
  });
});

testIf(has.gcc)("the compiler's own headers are found", () => {
  const folder = folderWith({ "a.h": "#include <omp.h>\nstruct s { omp_lock_t lock; };" });
  expect(generate(folder, "check", "a.h", "--strict").stderr).toMatch(/disputes 0/);
});

testIf(has.bqn && hasPackage("gtk4"))("GTK 4's flags, pasted, bind GLib too, as --pkg does", () => {
  const folder = folderWith();
  const pasted = spawn(folder, "pkg-config", ["--cflags", "--libs", "gtk4"]).stdout.trim();
  generate(folder, "gtk/gtk.h", ...pasted.split(/\s+/), "-o", "g.bqn");
  const calls = [
    "g.Gtk_get_major_version ⟨⟩",
    'g.G_str_has_prefix "pasted"‿"past"',
    "g.g_maxuint8",
  ];
  expect(evaluateBqn(folder, 'g ← •Import "g.bqn"', calls)).toEqual([4, 1, 255]);
});
