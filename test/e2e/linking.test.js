// Bindings find libraries and symbols as a linked C program does. Where a value could go either way,
// such a program is built from the same flags, and decides.
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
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
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const error = (pattern) => ({ error: expect.stringMatching(pattern) });

/** Builds a shared library at `path` from C text. */
function library(folder, path, source, ...flags) {
  const sources = folderWith({ "a.c": source });
  gcc(folder, "-shared", "-fPIC", "-w", join(sources, "a.c"), "-o", path, ...flags);
}

/** As installed: the file with the soname `path`, and the development link to it. */
function installed(folder, path, source, ...flags) {
  const file = path.split("/").at(-1);
  library(folder, path, source, `-Wl,-soname,${file}`, ...flags);
  const link = join(folder, path.replace(/(?:\.\d+)+$/, ""));
  rmSync(link, { force: true });
  symlinkSync(file, link);
}

function archive(folder, path, source, ...flags) {
  const sources = folderWith({ "a.c": source });
  gcc(sources, "-c", "-fPIC", "a.c", ...flags);
  spawn(folder, "ar", ["qc", path, join(sources, "a.o")]);
}

/** Runs h2bqn on `a.h` with a package whose Libs line is `libs`. */
function withPackage(folder, libs, ...args) {
  const pc = folderWith({ "demo.pc": `Name: demo\nDescription: d\nVersion: 1\nLibs: ${libs}\n` });
  const env = { PKG_CONFIG_PATH: pc };
  const result = h2bqn(folder, [...args, "a.h", "--pkg", "demo"], { env });
  if (result.status !== 0) throw new Error(result.stderr);
  return result;
}

function call(folder, expression = "l.Which @", { file = "a.bqn", from = "", ...options } = {}) {
  return evaluateBqn(folder, `l ← ${from} •Import "${file}"`, [expression], options)[0];
}

/** Builds a program that exits with `which()`, and gives a function that runs it. */
function linkedProgram(folder, ...flags) {
  const sources = folderWith({ "main.c": "int which(void); int main(void) { return which(); }" });
  gcc(folder, join(sources, "main.c"), "-o", "main", ...flags, `-Wl,-rpath,${folder}`);
  return () => spawn(folder, "./main", []).status;
}

const WHICH = { "a.h": "int which(void);", "p/keep": "", "q/keep": "", "out/keep": "" };
const giving = (n) => `int which(void) { return ${n}; }`;

describeIf(has.bqn && has.gcc && hasPackage("zlib"))("a Libs line of pkg-config", () => {
  test.each([
    "@/p/libw.so",
    "@/p/libw.so.3",
    "p/libw.so",
    "-L@/p -l:libw.so.3",
    "-L@/p -l:w.plugin",
    "-L @/p -l w",
    "-Lp -lw",
    "-L./q -L./p -lw -lm -lpthread -ldl",
    "-Wl,-rpath,@/p -lw",
    "-Wl,-rpath=@/q:@/p -lw",
    "-Wl,-rpath -Wl,@/p -lw",
    "-Wl,-R@/p -lw",
    "-Xlinker -rpath -Xlinker @/p -lw",
    "-Wl,-rpath,'$ORIGIN/../p' -lw",
    "-Wl,-L@/p,--as-needed,-lw,-soname,libother.so",
    "-Wl,--library-path=@/p -Wl,--library=w",
    "@/p/libhelp.a -L@/p -Wl,-Bstatic -lhelp -Wl,-Bdynamic -l:libhelp.a -lw",
    "-L@/p -lscript",
    "@/p/libscript.so",
  ])("%s", (line) => {
    const script = '/* not -lz */ GROUP ( libhelp.a AS_NEEDED ( "libw.so.3" ) -lm )';
    const folder = folderWith({ ...WHICH, "p/libscript.so": script });
    installed(folder, "p/libw.so.3", giving(7));
    library(folder, "p/w.plugin", giving(7));
    archive(folder, "p/libhelp.a", "int help;");
    const libs = line.replaceAll("@", folder);
    withPackage(folder, libs, "-o", "out/a.bqn");
    expect(call(folderWith(), undefined, { file: join(folder, "out/a.bqn") })).toBe(7);
    expect(withPackage(folder, libs, "check", "-o", "out/a.bqn").stderr).toMatch(/lacks 0 symbols/);
  });

  test("a relative folder travels with the bindings", () => {
    const folder = folderWith(WHICH);
    installed(folder, "p/libw.so.3", giving(7));
    withPackage(folder, "-Lp -lw", "-o", "out/a.bqn");
    renameSync(folder, `${folder}-moved`);
    expect(call(`${folder}-moved`, undefined, { file: "out/a.bqn" })).toBe(7);
  });

  test.each([
    ["has a soname", ["-Wl,-soname,libdep.so"]],
    ["has none", []],
  ])("what a library needs is found on the run path, if it %s", (_, flags) => {
    const folder = folderWith(WHICH);
    library(folder, "q/libdep.so", "int dep(void) { return 8; }", ...flags);
    library(folder, "p/libw.so", giving("dep()"), "-Lq", "-ldep");
    const libs = `-L${folder}/p -Wl,-rpath,${folder}/q -lw`;
    withPackage(folder, libs, "-o", "a.bqn");
    expect(call(folder)).toBe(8);
    expect(withPackage(folder, libs, "check").stderr).toMatch(/lacks 0 symbols/);
    rmSync(join(folder, "q/libdep.so"));
    expect(call(folder)).toEqual(error(/libw\.so needs libdep\.so, which is not found/));
  });

  test("an archive is linked into the shim, and without one the message says so", () => {
    const folder = folderWith({ ...WHICH, "a.h": "int which(void); extern int count;" });
    archive(folder, "p/libw.a", `int count = 4; ${giving("help() + count")}`, "-w");
    archive(folder, "p/libw.a", "int absent(void); int unused(void) { return absent(); }", "-w");
    archive(folder, "p/libhelp.a", "int help(void) { return 5; }");
    const libs = `-L${folder}/p -lw -lhelp`;
    expect(withPackage(folder, libs, "-o", "a.bqn").stderr).toMatch(/2 symbols .*archive.*--shim/);
    expect(call(folder)).toEqual(error(/static archive \(w, help\) .*--shim/));
    expect(withPackage(folder, libs, "check").stderr).toMatch(/lacks 2 symbols/);
    withPackage(folder, libs, "--shim", "-o", "a.bqn");
    expect(call(folder, "⟨l.Which @, (l.Count @).Read 0⟩")).toEqual([9, 4]);
    expect(withPackage(folder, libs, "check", "--shim").stderr).toMatch(/lacks 0 symbols/);
  });

  test("an archive that no shared library can hold leaves the rest of the shim working", () => {
    const header = "int which(void); static inline int two(void) { return 2; }";
    const folder = folderWith({ ...WHICH, "a.h": header });
    archive(folder, "p/libw.a", `int n; ${giving("(long)&n")}`, "-fno-pic");
    const { stderr } = withPackage(folder, `-L${folder}/p -lw`, "--shim", "-o", "a.bqn");
    expect(stderr).toMatch(/warning: .*without the archives.*\n.*libw\.a/);
    expect(call(folder, "l.Two @")).toBe(2);
  });
});

describeIf(has.bqn && has.gcc)("the linker's variables", () => {
  test.each([
    ["NIX_LDFLAGS", "-rpath /nowhere/lib -L@/q  -L@/p"],
    ["LIBRARY_PATH", "@/q:@/p"],
  ])("a library from %s is found later without it", (variable, value) => {
    const folder = folderWith(WHICH);
    installed(folder, "p/libw.so.3", giving(7));
    const env = { [variable]: value.replaceAll("@", folder) };
    h2bqn(folder, ["a.h", "-lw", "-o", "a.bqn"], { env });
    expect(call(folder)).toBe(7);
    expect(h2bqn(folder, ["check", "a.h", "-lw"], { env }).stderr).toMatch(/lacks 0 symbols/);
  });

  test("bindings that were made elsewhere look in NIX_LDFLAGS", () => {
    const folder = folderWith(WHICH);
    generate(folder, "a.h", "-lw", "-o", "a.bqn");
    installed(folder, "p/libw.so.3", giving(7));
    library(folder, "q/libw.so.2", giving(2));
    const found = (flags) => call(folder, undefined, { env: { NIX_LDFLAGS: flags } });
    expect([`-L${folder}/p`, `-L ${folder}/q`].map(found)).toEqual([7, 2]);
  });
});

describeIf(has.bqn && has.gcc)("a linker script that the importer names", () => {
  test.each([
    ["INPUT(libone.so.1 -ltwo)", [1, 2]],
    ['/* GROUP ( -lnone ) */\nOUTPUT_FORMAT(elf64-x86-64)\nGROUP ( x.a, "libtwo.so" )', [3, 2]],
    ["INPUT(-linner)", [1, 2]],
    ["INPUT(libs.so libnone.so)", error(/libs\.so is a linker script that names no library/)],
    ["INPUT(-lround)", error(/cannot load the library/)],
    ["no script", error(/cannot load the library .*too short/)],
  ])("%s", (script, expected) => {
    const folder = folderWith({
      "a.h": "int which(void), two(void);",
      "p/libs.so": script,
      "p/libinner.so": "INPUT(libone.so.1 libtwo.so)",
      "p/libround.so": "INPUT(-ls)",
    });
    library(folder, "p/libone.so.1", giving(1));
    library(folder, "p/libtwo.so", `${giving(3)} int two(void) { return 2; }`);
    generate(folder, "a.h", "-o", "a.bqn");
    const both = "⟨l.Which @, l.Two @⟩";
    expect(call(folder, both, { from: '⟨"p/libs.so"⟩' })).toEqual(expected);
    expect(call(folder, both, { from: '⟨"s"⟩', env: { LD_LIBRARY_PATH: "p" } })).toEqual(expected);
  });

  test("the C library's own are read", () => {
    const folder = folderWith({ "a.h": "double pow(double, double); int abs(int);" });
    generate(folder, "a.h", "-o", "a.bqn");
    expect(call(folder, "l.Pow ⟨2, l.Abs ¯3⟩", { from: '⟨"m"‿"c"⟩' })).toBe(8);
  });
});

describeIf(has.bqn && has.gcc)("libraries that need one another", () => {
  const user = giving("dep() + 1");

  test.each([
    ["./libw.so", "./libdep.so"],
    ["dep", "w"],
  ])("as %s and %s", (first, second) => {
    const folder = folderWith(WHICH);
    library(folder, "libw.so", `int base = 30; ${user}`);
    library(folder, "libdep.so", "extern int base; int dep(void) { return base; }");
    generate(folder, "a.h", "-l", first, "-l", second, "-o", "a.bqn");
    expect(call(folder)).toBe(31);
  });

  test("one may have been loaded by other bindings", () => {
    const folder = folderWith({ ...WHICH, "dep.h": "int dep(void);" });
    library(folder, "libw.so", user);
    library(folder, "libdep.so", "int dep(void) { return 4; }");
    generate(folder, "a.h", "-l", "./libw.so", "-o", "a.bqn");
    generate(folder, "dep.h", "-l", "./libdep.so", "-o", "dep.bqn");
    expect(
      evaluateBqn(folder, 'l‿d ← •Import¨ "a.bqn"‿"dep.bqn"', [
        "l.Which @",
        "d.Dep @",
        "l.Which @",
      ]),
    ).toEqual([error(/libw\.so: undefined symbol: dep/), 4, 5]);
  });

  test("a later library's symbol goes before one that an earlier library only needs", () => {
    const folder = folderWith(WHICH);
    library(folder, "libdep.so", giving(1));
    library(folder, "libone.so", "", "-Wl,--no-as-needed", "-L.", "-ldep", "-Wl,-rpath,$ORIGIN");
    library(folder, "libtwo.so", giving(2));
    generate(folder, "a.h", "-lone", "-ltwo", "-o", "a.bqn");
    expect(call(folder)).toBe(linkedProgram(folder, "-L.", "-lone", "-ltwo")());
    expect(call(folder, undefined, { from: '⟨"one"‿"m"‿"absent"⟩' })).toBe(1);
    expect(call(folder, undefined, { from: '⟨"absent"‿"two"⟩' })).toEqual(error(/library absent/));
  });
});

onPlatforms(
  "what is global",
  (on) => {
    const LOAD = `#include <dlfcn.h>
      int load(void) {
        void *plugin = dlopen("./libplugin.so", RTLD_NOW);
        return plugin ? ((int (*)(void))dlsym(plugin, "run"))() : -1;
      }`;
    const HOST = "int service(void) { return 6; }";
    function build(sources) {
      const files = Object.entries(sources).map(([name, [text]]) => [`${name}.c`, text]);
      const folder = folderWith({
        "a.h": "int which(void), load(void);",
        ...Object.fromEntries(files),
      });
      for (const [name, [, ...flags]] of Object.entries(sources))
        on.buildLibrary(folder, name, "-w", `${name}.c`, ...flags);
      return folder;
    }
    const plugin = ["int run(void) { return 7 * service(); }"];

    test.each([
      ["itself", { host: [LOAD + HOST] }, ["./libhost.so"]],
      [
        "through one it needs",
        { loader: [LOAD], host: [HOST, "./libloader.so"] },
        ["./libhost.so"],
      ],
      ["through one named with it", { loader: [LOAD], host: [HOST] }, ["host", "loader"]],
    ])("a library that loads a plug-in %s", (_, sources, names) => {
      const folder = build({ plugin, ...sources });
      on.generate(folder, "a.h", ...names.map((name) => `-l${name}`), "-o", "a.bqn");
      expect(on.evaluateBqn(folder, 'l ← •Import "a.bqn"', ["l.Load @"])).toEqual([42]);
    });

    test.each([
      ["plain", ""],
      ["plug-in loading", LOAD],
    ])("two builds of a %s library keep their own symbols", (_, more) => {
      const source = (n) => [
        `${more} int n = ${n}; int get(void) { return n; } ${giving("get()")}`,
      ];
      const folder = build({ one: source(1), two: source(2) });
      on.generate(folder, "a.h", "-o", "a.bqn");
      const setup = 'a‿b ← {⟨𝕩⟩ •Import "a.bqn"}¨ "./libone.so"‿"./libtwo.so"';
      expect(on.evaluateBqn(folder, setup, ["a.Which @", "b.Which @"])).toEqual([1, 2]);
    });

    test("two libraries may each have a function of the same name", () => {
      const source = (name, n) => [
        `int get(void) { return ${n}; } int ${name}(void) { return get(); }`,
      ];
      const folder = build({ one: source("which", 1), two: source("load", 2) });
      on.generate(folder, "a.h", "-lone", "-ltwo", "-o", "a.bqn");
      expect(on.evaluateBqn(folder, 'l ← •Import "a.bqn"', ["l.Which @", "l.Load @"])).toEqual([
        1, 2,
      ]);
    });

    test("libraries may need each other", () => {
      const folder = build({
        one: [`int n = 3; ${giving("load()")}`],
        two: ["extern int n; int load(void) { return n; }"],
      });
      on.generate(folder, "a.h", "-lone", "-ltwo", "-o", "a.bqn");
      expect(on.evaluateBqn(folder, 'l ← •Import "a.bqn"', ["l.Which @"])).toEqual([3]);
    });

    test.each([["c"], ["m"], ["./libown.so"]])(
      "a global is the copy in use, through %s",
      (name) => {
        const own = `extern char **environ; extern void *stdout; int opterr = 5;
        void *where(int i) { return i == 0 ? (void *)&environ : i == 1 ? (void *)&stdout : &opterr; }`;
        const header =
          "extern char **environ; extern void *stdout; extern int opterr; void *where(int);";
        const folder = folderWith({ "a.h": header, "own.c": own });
        on.buildLibrary(folder, "own", "own.c");
        on.generate(folder, "a.h", "-l", name, "-o", "a.bqn");
        const setup = 'l ← •Import "a.bqn" ⋄ c ← ⟨"./libown.so"⟩ •Import "a.bqn" ⋄ c.Where 0';
        const same = ["Environ", "Stdout", "Opterr"].map(
          (global, i) => `(l.${global} @) ≡○l.ffi.Address c.Where ${i}`,
        );
        expect(on.evaluateBqn(folder, setup, same)).toEqual([1, 1, 1]);
      },
    );
  },
  (on) => !on.windows,
);

describeIf(has.bqn && has.gcc)("the major version", () => {
  test.each([["-Lp -lw"], ["@/p/libw.so"], ["-Lp -lscript"]])("of %s is kept", (line) => {
    const folder = folderWith({ ...WHICH, "p/libscript.so": "INPUT(-lw)" });
    installed(folder, "p/libw.so.1", giving(1));
    withPackage(folder, line.replace("@", folder), "-o", "a.bqn");
    installed(folder, "p/libw.so.2", giving(2));
    expect(call(folder)).toBe(1);
    rmSync(join(folder, "p/libw.so.1"));
    expect(call(folder)).toEqual(error(/made for the version \S*libw\.so\.1, .* only libw\.so\.2/));
    expect(call(folder, undefined, { from: '⟨"p/libw.so.2"⟩' })).toBe(2);
  });

  test.each([
    ["libw.so", []],
    ["libw.so", ["-Wl,-soname,libw.so.1"]],
    ["libw.so.1.4", ["-Wl,-soname,libw.so.1.4"]],
  ])("is met by %s %s", (file, flags) => {
    const folder = folderWith(WHICH);
    installed(folder, "p/libw.so.1", giving(1));
    withPackage(folder, "-Lp -lw", "-o", "a.bqn");
    rmSync(join(folder, "p"), { recursive: true });
    library(folder, "libw.so.12", giving(12));
    library(folder, file, giving(4), ...flags);
    expect(call(folder)).toBe(4);
  });

  test("check looks in the one that the bindings load", () => {
    const folder = folderWith(WHICH);
    library(folder, "out/libw.so.1", "", "-Wl,-soname,libw.so.1");
    library(folder, "out/libw.so.10", giving(10), "-Wl,-soname,libw.so.10");
    const flags = ["a.h", "-lw", "-o", "out/a.bqn"];
    const both = () => [
      generate(folder, "check", ...flags).stderr.match(/lacks (\d)/)[1],
      generate(folder, ...flags) && call(folder, undefined, { file: "out/a.bqn" }),
    ];
    expect(both()).toEqual(["0", 10]);
    symlinkSync("libw.so.1", join(folder, "out/libw.so"));
    expect(both()).toEqual(["1", error(/symbol which is not in the library w/)]);
  });
});

describeIf(has.bqn && has.gcc)("symbol versions", () => {
  /** `definitions` are such as `@@V2`. The nth gives n, as a function and as a variable. */
  function versioned(folder, definitions) {
    const source = definitions.map(
      (version, i) => `int f${i}(void) { return ${i + 1}; } int v${i} = ${i + 1};
        __asm__(".symver f${i},which${version}"); __asm__(".symver v${i},value${version}");`,
    );
    const last = Math.max(2, ...definitions.map((version) => Number(version.at(-1)) || 0));
    const nodes = Array.from(
      { length: last },
      (_, i) => `V${i + 1} { ${i ? "" : "local: f?; v?;"} };`,
    );
    const map = join(folderWith({ map: nodes.join("\n") }), "map");
    library(folder, "libw.so", source.join("\n"), `-Wl,--version-script=${map}`);
  }
  const HEADER =
    "int which(void); extern int value; static inline int inlined(void) { return which(); }";

  test.each([
    ["@ @@V2", "@ @@V2"],
    ["@V1 @@V2", "@V1 @@V2"],
    ["@@V1 @V2", "@@V1 @V2"],
    ["@@V2", "@V2 @@V3"],
    ["@V1 @@V2", "@V1 @V2 @@V3"],
  ])("made with %s, and run with %s", (before, after) => {
    const folder = folderWith({ "a.h": HEADER });
    versioned(folder, before.split(" "));
    const program = linkedProgram(folder, "-L.", "-lw");
    generate(folder, "a.h", "-lw", "-o", "a.bqn");
    generate(folder, "a.h", "-l", "./libw.so", "--shim", "-o", "b.bqn");
    versioned(folder, after.split(" "));
    const setup = 'a‿b ← •Import¨ "a.bqn"‿"b.bqn"';
    const calls = ["a.Which @", "(a.Value @).Read 0", "b.Which @", "b.Inlined @"];
    expect(evaluateBqn(folder, setup, calls)).toEqual(Array(4).fill(program()));
  });

  test("one that only old programs may use is missing", () => {
    const folder = folderWith({ "a.h": HEADER });
    versioned(folder, ["@V1"]);
    expect(() => linkedProgram(folder, "-L.", "-lw")).toThrow(/undefined reference/);
    generate(folder, "a.h", "-lw", "-o", "a.bqn");
    expect(call(folder)).toEqual(error(/symbol which is not in the library w/));
  });
});
