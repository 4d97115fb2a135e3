import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { CLI_SPECS, flagName } from "../../src/cli/arguments.js";
import { OPTION_SPECS } from "../../src/options.js";
import {
  CLI,
  folderWith,
  generate,
  h2bqn,
  has,
  hasPackage,
  ROOT,
  spawn,
  testIf,
} from "../support/index.js";

const FILES = {
  "a.h": "#define N VALUE\nint f(int x);\nint g(void);\n",
  "inc/b.h": "int b(void);",
};
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

describe("one clear line, and the exit status", () => {
  test.each([
    [["absent.h"], 1, "absent.h: error: no such file"],
    [["inc"], 1, "inc: error: this is a folder"],
    [["a.h", "--include", "absent.h"], 1, "absent.h: error: no such file"],
    [
      ["inc/b.h", "-o", "nowhere/b.bqn"],
      1,
      "nowhere/b.bqn: error: cannot write the file: its folder does not exist",
    ],
    [["inc/b.h", "-o", "inc"], 1, "inc: error: cannot write the file: it is a folder"],
    [["a.h", "--pkg", "no-such-package"], 1, "pkg-config"],
    [["--config", "absent.json"], 1, "absent.json: error: cannot read the config file"],
    [[], 2, "name a header"],
    [["a.h", "--ouput", "x"], 2, "unknown option --ouput; did you mean --output?"],
    [["a.h", "-output", "x"], 2, "unknown option -output; did you mean --output?"],
    [["a.h", "-z"], 2, "unknown option -z"],
    [["a.h", "-o"], 2, "-o needs a value"],
    [["a.h", "-l", "--shim"], 2, "-l needs a value"],
    [["a.h", "--strict=maybe"], 2, "--strict takes no value"],
    [["a.h", "--target", "x86-64-linux"], 2, "did you mean x86_64-linux?"],
    [["a.h", "--format", "xml"], 2, "--format must be one of bqn, json"],
    [["a.h", "-D1=2"], 2, "-D needs NAME or NAME=VALUE"],
    [["a.h", "--shim"], 2, "--shim needs -o"],
    [["a.h", "-lz", "--lib-expr", "@"], 2, "either --lib or --lib-expr"],
    [["a.h", "--rename", "f"], 2, "C_NAME=bqnName"],
    [["a.h", "--rename", "f=2f"], 2, "a BQN name is"],
    [["a.h", "--rename", "f=G_"], 2, "collides with the name of g"],
    [["a.h", "--rename", "f=ffi"], 2, "collides with a reserved name"],
    [["a.h", "--rename", "h=x"], 2, "nothing in scope is named h"],
    [["inc/b.h", "-o", "inc/b.h"], 2, "is an input"],
    [["inc/b.h", "-o", "a.h"], 2, "is a header"],
    [["inc/b.h", "-o", "x", "--report", "./x"], 2, "two different outputs"],
  ])("%j", (args, status, message) => {
    const folder = folderWith(FILES);
    const result = h2bqn(folder, args);
    expect([result.status, result.stdout, result.stderr.trimEnd().split("\n")]).toEqual([
      status,
      "",
      [expect.stringContaining(message)],
    ]);
    expect([readdirSync(folder).sort(), read(folder, "a.h")]).toEqual([
      ["a.h", "inc"],
      FILES["a.h"],
    ]);
  });
});

test("compiler flags work joined or separate, and in order", () => {
  const folder = folderWith(FILES);
  const joined = generate(
    folder,
    "a.h",
    "b.h",
    "-Iinc",
    "-DVALUE=1",
    "-UVALUE",
    "-DVALUE=2+3",
    "-lz",
  ).stdout;
  expect(joined).toMatch(/^ {2}⟨"z"⟩$[^]*^b ⇐[^]*^n ⇐ 5$/m);
  expect(generate(folder, "-I", "inc", "-D", "VALUE=5", "a.h", "-l", "z", "b.h").stdout).toBe(
    joined,
  );
  expect(generate(folder, "a.h", "-DVALUE").stdout).toMatch(/^n ⇐ 1$/m);
  expect(generate(folder, "a.h", "-DVALUE", "-UVALUE").stdout).not.toMatch(/^n ⇐/m);
  expect(generate(folder, "a.h", "--lib-expr", '"a b"').stdout).toMatch(/^ {2}"a b"$/m);
});

test("- is standard input, and a diagnostic shows the place and the line", () => {
  const { status, stdout, stderr } = h2bqn(folderWith(), ["-"], {
    input: "int ok(void);\n  MY_API int f(void);",
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^ok ⇐.*\nf ⇐/m)]);
  expect(stderr.split("\n")).toEqual([
    "<stdin>:2:3: warning: MY_API is not defined, and is taken to be an empty macro",
    "    MY_API int f(void);",
    "    ^",
    expect.stringMatching(/^ {2}hint: .*-DMY_API=/),
    expect.stringMatching(
      /^h2bqn: bound 2 functions; skipped 0 \(--report FILE lists them\)\. .*•Import/,
    ),
    "",
  ]);
});

test("--quiet prints errors only, and --verbose every warning", () => {
  const folder = folderWith({
    "s.h": Array.from({ length: 30 }, (_, i) => `static int v${i};`).join("\n"),
  });
  const warnings = (...flags) => generate(folder, "s.h", ...flags).stderr.match(/warning/g)?.length;
  expect([warnings("-q"), warnings(), warnings("--verbose")]).toEqual([undefined, 10, 30]);
});

test("--strict fails on a skip but not on a guard, keeps the old output, and writes the report", () => {
  const folder = folderWith({
    ...FILES,
    "out.bqn": "old",
    "g.h": "#define G_H\n#define API extern\nAPI int f(void);",
  });
  expect(h2bqn(folder, ["g.h", "--strict"]).status).toBe(0);
  expect(h2bqn(folder, ["a.h", "--strict", "-o", "out.bqn", "--report", "r.json"]).status).toBe(1);
  expect(read(folder, "out.bqn")).toBe("old");
  expect(JSON.parse(read(folder, "r.json"))).toEqual({
    bound: ["f", "g"].map((name) => ({ kind: "function", cName: name, bqnName: name })),
    skipped: [
      { kind: "constant", cName: "N", reason: "VALUE is not declared", file: "a.h", line: 1 },
    ],
  });
});

describe("writing", () => {
  test("goes through a link, and keeps the file's mode", () => {
    const folder = folderWith({ ...FILES, "real.bqn": "old" });
    chmodSync(join(folder, "real.bqn"), 0o640);
    symlinkSync("real.bqn", join(folder, "link.bqn"));
    generate(folder, "a.h", "-o", "link.bqn");
    expect(lstatSync(join(folder, "link.bqn")).isSymbolicLink()).toBe(true);
    expect([read(folder, "real.bqn"), statSync(join(folder, "real.bqn")).mode & 0o777]).toEqual([
      expect.stringContaining("f ⇐"),
      0o640,
    ]);
  });

  test("that fails part-way leaves the old output, and nothing else", () => {
    const folder = folderWith({ ...FILES, "out.bqn": "old" });
    const result = spawn(folder, "sh", [
      "-c",
      'ulimit -f 4; exec "$@"',
      "sh",
      process.execPath,
      CLI,
      "a.h",
      "-q",
      "-o",
      "out.bqn",
    ]);
    expect([result.status, result.stderr]).toEqual([
      1,
      "out.bqn: error: cannot write the file: file too large\n",
    ]);
    expect([read(folder, "out.bqn"), readdirSync(folder).sort()]).toEqual([
      "old",
      ["a.h", "inc", "out.bqn"],
    ]);
  });

  test("that is interrupted leaves the old output", () => {
    const killer =
      'const fs = require("fs"), write = fs.writeFileSync; fs.writeFileSync = (path, text) => { write(path, text.slice(0, 9)); process.kill(process.pid, "SIGKILL"); };';
    const folder = folderWith({ ...FILES, "out.bqn": "old", "kill.cjs": killer });
    expect(
      spawn(folder, process.execPath, ["-r", "./kill.cjs", CLI, "a.h", "-o", "out.bqn"]).signal,
    ).toBe("SIGKILL");
    expect(read(folder, "out.bqn")).toBe("old");
  });

  test("to a closed pipe is silent", () => {
    const folder = folderWith({
      "big.h": Array.from({ length: 9000 }, (_, i) => `int f${i}(void);`).join("\n"),
    });
    const result = spawn(folder, "bash", [
      "-o",
      "pipefail",
      "-c",
      '"$@" | head -c 11',
      "sh",
      process.execPath,
      CLI,
      "big.h",
    ]);
    expect([result.status, result.stdout, result.stderr]).toEqual([0, "# Generated", ""]);
  });
});

testIf(hasPackage("sdl2"))("output names no folder of this machine", () => {
  const folder = folderWith();
  generate(folder, "SDL.h", "--pkg", "sdl2", "--shim", "-o", "s.bqn", "--report", "r.json");
  for (const name of ["s.bqn", "r.json", "s_shim.c"])
    expect(read(folder, name)).not.toMatch(new RegExp(`/usr/include|${ROOT}|${folder}`));
});

testIf(spawn(ROOT, "script", ["--version"]).status === 0)(
  "colour appears only on a terminal, and not under NO_COLOR",
  () => {
    const folder = folderWith(FILES);
    const coloured = (env) =>
      spawn(folder, "script", ["-qc", `"${process.execPath}" "${CLI}" a.h -o a.bqn`, "/dev/null"], {
        env: { TERM: "xterm", ...env },
      }).stdout.includes("\x1b[");
    expect([
      coloured({ NO_COLOR: "" }),
      coloured({ NO_COLOR: "1" }),
      generate(folder, "a.h").stderr.includes("\x1b"),
    ]).toEqual([true, false, false]);
  },
);

test("--help, the manual and the schema each have every option", () => {
  const { stdout } = generate(ROOT, "--help");
  expect(stdout).toContain("h2bqn zlib.h -l z -o zlib.bqn");
  for (const flag of Object.keys(CLI_SPECS).map(flagName)) {
    for (const text of [stdout, read(ROOT, "docs/command-line.md")])
      expect(text).toMatch(new RegExp(`--(?:no-)?${flag}\\b`));
  }
  const { properties } = JSON.parse(read(ROOT, "config.schema.json"));
  expect(Object.keys(properties).sort()).toEqual(
    [...Object.keys(OPTION_SPECS), "$schema", "header", "headers", "I", "D", "U"].sort(),
  );
  expect(generate(ROOT, "--version").stdout).toBe(
    `${JSON.parse(read(ROOT, "package.json")).version}\n`,
  );
});

describe("--config", () => {
  test("has paths relative to itself, and yields to the command line", () => {
    const config = {
      headers: ["a.h", "b.h"],
      I: "inc",
      define: { VALUE: 7 },
      lib: "./libx.so",
      output: "out/x.bqn",
      skip: ["g"],
    };
    const folder = folderWith({
      "p/a.h": FILES["a.h"],
      "p/inc/b.h": FILES["inc/b.h"],
      "p/out/keep": "",
      "p/c.json": `\ufeff${JSON.stringify(config)}`,
    });
    generate(folder, "--config", "p/c.json", "--strict");
    expect(read(folder, "p/out/x.bqn")).toMatch(/⟨"\.\.\/libx\.so"⟩[^]*^f ⇐.*\nb ⇐[^]*^n ⇐ 7/m);
    const { stdout } = generate(folder, "--config", "p/c.json", "-o", "-", "-lz", "--skip", "f");
    expect(stdout).toMatch(/^ {2}⟨"z"⟩$[^]*^# Functions\nb ⇐/m);
  });

  test.each([
    [
      '{"headers": "a.h", "outptu": "x"}',
      'c.json: error: unknown option "outptu"; did you mean output?',
    ],
    ['{"headers": "a.h", "shim": "yes"}', 'c.json: error: "shim" must be true or false'],
    ['{"headers": [1]}', 'c.json: error: "headers" must be a string or a list of strings'],
    ['{\n  "headers": "a.h",\n}', "c.json:3:1: error: the config file is not valid JSON"],
    ["", "c.json: error: the config file is not valid JSON"],
    ['{\n  // note\n  "lib": NaN}', "c.json:2:3: error: the config file is not valid JSON"],
    ['{\n  "lib": NaN}', "c.json:2:10: error: the config file is not valid JSON"],
    ['{"define": {"A": null}}', 'c.json: error: each value in "define" must be a string'],
    ["[]", "c.json: error: the config file must hold a JSON object"],
  ])("%j is refused", (text, message) => {
    const { status, stderr } = h2bqn(folderWith({ "c.json": text }), ["--config", "c.json"]);
    expect([status, stderr.trimEnd().split("\n")]).toEqual([2, [expect.stringContaining(message)]]);
  });
});

describe("check", () => {
  const folder = () =>
    folderWith({ "s.h": "struct s { char c; int n; };\ndouble cos(double);\nint absent(void);" });

  testIf(has.gcc)("lists missing symbols, which fail only --strict", () => {
    const { status, stderr } = h2bqn(folder(), ["check", "s.h", "-lm"]);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(
        /^s\.h:3:5: warning: m has no symbol absent\n[^]*disputes 0; the library lacks 1 symbol/,
      ),
    ]);
    expect(h2bqn(folder(), ["check", "s.h", "-lm", "--strict"]).status).toBe(1);
  });

  testIf(has.gcc)("fails when the compiler lays a struct out otherwise", () => {
    const { status, stderr } = h2bqn(folder(), ["check", "s.h"], {
      env: { CC: "gcc -fpack-struct" },
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(
        "s.h:1:1: error: the compiler does not agree that struct s.n is at offset 4",
      ),
    ]);
  });

  testIf(has.clang)("uses a cross-compiler for another target", () => {
    const run = (triple) =>
      h2bqn(
        folderWith({ "l.h": "struct l { long n; };" }),
        ["check", "l.h", "--target", "x86_64-windows"],
        { env: { CC: `clang --target=${triple}` } },
      ).status;
    expect([run("x86_64-pc-windows-msvc"), run("x86_64-linux-gnu")]).toEqual([0, 1]);
  });

  test("says so when there is no compiler", () => {
    const { status, stderr } = h2bqn(folder(), ["check", "s.h"], {
      env: { CC: "no-such-compiler" },
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining("needs a C compiler")]);
  });
});
