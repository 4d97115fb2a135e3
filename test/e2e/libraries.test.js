// How bindings find their library and its symbols.
import { beforeAll, expect, test } from "@jest/globals";
import {
  BQN,
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  has,
  spawn,
} from "../support/index.js";

describeIf(has.bqn && has.gcc)("finding a library", () => {
  let folder;
  beforeAll(() => {
    folder = folderWith({
      "a.h":
        "int which(void); int absent(void); void crash(int *p); int abs(int); unsigned long strlen(const char *); const char *word(void); extern int gone;",
      "a.c":
        'int which(void) { return N; } void crash(int *p) { *p = 1; } const char *word(void) { return "w"; }',
      "sub/keep": "",
      "versions/keep": "",
    });
    const build = (n, path) =>
      gcc(folder, "-shared", "-fPIC", `-DN=${n}`, "-o", path, "a.c", "-Wl,--no-as-needed");
    build(1, "sub/libbeside.so");
    build(2, "versions/libonly.so.2");
    build(10, "versions/libonly.so.10");
    generate(folder, "a.h", "-l", "./libbeside.so", "-o", "sub/a.bqn");
    generate(folder, "a.h", "--compat", "-o", "sub/old.bqn");
  });
  const call = (library, expression, options) =>
    evaluateBqn(folder, `l ← ${library} •Import "sub/a.bqn"`, [expression], options)[0];

  test("a path is relative to the bindings, and the importer's choice wins", () => {
    expect(
      ["", '⟨"beside"⟩', '⟨"../versions/libonly.so.2"⟩'].map((library) =>
        call(library, "l.Which @"),
      ),
    ).toEqual([1, 1, 2]);
    expect(call("⟨@⟩", "l.Abs ¯3")).toBe(3);
    expect(call('⟨"m"‿"beside"⟩', "l.Which @")).toBe(1);
  });

  test("a bare name finds the newest versioned file", () => {
    const env = { LD_LIBRARY_PATH: "versions" };
    expect(
      ['⟨"only"⟩', '⟨"libonly.so.2"⟩'].map((library) => call(library, "l.Which @", { env })),
    ).toEqual([10, 2]);
  });

  test("a missing symbol fails only its own call", () => {
    expect(
      evaluateBqn(folder, 'l ← •Import "sub/a.bqn"', ["l.Absent @", "l.Gone @", "l.Which @"]),
    ).toEqual([
      {
        error: expect.stringMatching(
          /^absent: the symbol absent is not in the library \.\/libbeside\.so\. /,
        ),
      },
      { error: expect.stringMatching(/^gone: the symbol gone is not in the library/) },
      1,
    ]);
  });

  test("importing needs no library, and a call then says what to do", () => {
    expect(call('⟨"nowhere"⟩', "l.Which @").error).toMatch(
      /^which: cannot load the library nowhere .*•Import/,
    );
    expect(call("⟨@⟩", "l.Which @").error).toMatch(/not in the running process.*--lib/);
  });

  test("the last line traced names the call that crashed", () => {
    const { signal, stdout } = spawn(folder, BQN, [
      "-e",
      'l ← ⟨"beside", 1⟩ •Import "sub/a.bqn" ⋄ l.Which @ ⋄ l.Crash @',
    ]);
    expect([signal, stdout]).toEqual(["SIGSEGV", "which\ncrash\n"]);
  });

  test("--compat sends bytes, leaves results as pointers, and has the predecessor's importer", () => {
    const expressions = [
      'l.Strlen¨ "é"‿"abc"',
      "l.ffi.Str l.Word ⟨⟩",
      "l.pathToBinary",
      '(l.i "abs" l._r ⟨l.i⟩) {𝕎𝕩} ¯2',
    ];
    expect(
      evaluateBqn(folder, 'l ← ⟨"./libbeside.so"⟩ •Import "sub/old.bqn"', expressions),
    ).toEqual([[1, 3], "w", "./libbeside.so", 2]);
  });

  test("a wrong argument gets the same message however often the function was called", () => {
    const other = folderWith({ "m.h": "double hypot(double x, double y);" });
    generate(other, "m.h", "-lm", "-o", "m.bqn");
    const [before, sum, after] = evaluateBqn(other, 'l ← •Import "m.bqn"', [
      "l.Hypot 3‿'x'",
      "+´l.Hypot¨ 2e4⥊<3‿4",
      "l.Hypot 3‿'x'",
    ]);
    expect(before.error).toContain("hypot: argument 2 (y)");
    expect([sum, after]).toEqual([100_000, before]);
  });
});
