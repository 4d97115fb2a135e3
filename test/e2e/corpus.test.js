// The 25 real libraries, judged by gcc and CBQN.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { parseFiles } from "../../src/index.js";
import {
  argumentsOf,
  CORPUS,
  excusesFor,
  gccFlags,
  inventory,
  unbound,
} from "../support/corpus.js";
import {
  asBqnInteger,
  describeIf,
  evaluateBqn,
  folderWith,
  generate,
  h2bqn,
  has,
  hasPackage,
  spawn,
  testIf,
} from "../support/index.js";

const present = CORPUS.filter(({ pkg }) => has.gcc && hasPackage(pkg));
const totals = {
  functions: 0,
  numbers: 0,
  functionsSkipped: 0,
  numbersSkipped: 0,
  skippedWithShim: 0,
};

for (const library of CORPUS) {
  describeIf(present.includes(library))(library.name, () => {
    const args = argumentsOf(library);
    let folder, report, theirs;
    const reportAfter = (...more) => {
      const { stderr } = generate(folder, ...args, "--report", "report.json", ...more);
      expect(stderr.split("\n").filter((line) => /warning: (?!skipped)/.test(line))).toEqual([]);
      return JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
    };
    beforeAll(() => {
      folder = folderWith();
      theirs = inventory(library, folder);
      report = reportAfter("-o", "lib.bqn");
    });

    test("gcc confirms every constant, size, offset and signature", () => {
      const { status, stderr } = h2bqn(folder, ["check", ...args]);
      expect(stderr).toMatch(/confirms \d{3,} facts and disputes 0;/);
      expect(status).toBe(0);
    });

    test("pasting pkg-config's flags gives the bindings that --pkg gives", () => {
      const pasted = spawn(folder, "pkg-config", ["--cflags", "--libs", library.pkg]).stdout;
      const flags = [...pasted.split(/\s+/).filter(Boolean), ...(library.flags ?? [])];
      generate(folder, library.header, ...flags, "-o", "pasted.bqn");
      const [ours, theirs] = ["pasted.bqn", "lib.bqn"].map((name) =>
        readFileSync(join(folder, name), "utf8").replaceAll(name, ""),
      );
      expect(ours === theirs).toBe(true);
    });

    test("every function and macro that gcc sees is in the report", () => {
      const listed = new Set([...report.bound, ...report.skipped].map(({ cName }) => cName));
      expect(theirs.functions.length).toBeGreaterThan(30);
      expect([...theirs.functions, ...theirs.macros].filter((name) => !listed.has(name))).toEqual(
        [],
      );
      totals.functions += theirs.functions.length;
      totals.numbers += theirs.numbers.length;
      totals.functionsSkipped += unbound(report, theirs.functions).length;
      totals.numbersSkipped += unbound(report, theirs.numbers).length;
    });

    test("the shim builds, without warnings, and has each macro that can be called", () => {
      const full = reportAfter("--shim", "-o", "full.bqn");
      totals.skippedWithShim += unbound(full, theirs.functions).length;
      expect(excusesFor(full, theirs.functionLike).filter(({ excuse }) => !excuse)).toEqual([]);
      const result = spawn(folder, "gcc", [
        "-Wall",
        "-Wextra",
        "-fsyntax-only",
        ...gccFlags(library),
        "full_shim.c",
      ]);
      expect([result.status, result.stderr]).toEqual([0, ""]);
    });

    testIf(has.bqn)("CBQN reads the model's numbers and sizes from the bindings", async () => {
      const api = await parseFiles([library.header], {
        pkg: library.pkg,
        D: library.flags?.map((flag) => flag.slice(2)),
      });
      const values = new Map([
        ...api.enums
          .flatMap((decl) => decl.values)
          .map(({ name, value }) => [name, asBqnInteger(BigInt(value))]),
        ...api.constants.flatMap(({ name, value: { kind, value } }) =>
          kind === "int" || kind === "float"
            ? [[name, kind === "int" ? asBqnInteger(BigInt(value)) : Number(value)]]
            : [],
        ),
      ]);
      const numbers = report.bound.filter(
        ({ kind, cName }) => kind === "constant" && values.has(cName),
      );
      const records = api.records.filter(({ name, layout }) => name && layout);
      const [read, sizes] = evaluateBqn(folder, 'l ← •Import "lib.bqn" ⋄ •Import "full.bqn"', [
        `⟨${numbers.map(({ bqnName }) => `l.${bqnName}`)}⟩`,
        // The distance between two values shows the size that •FFI itself gives the type.
        `{p←l.ffi.New𝕩 ⋄ (l.ffi.Sizeof𝕩)∾-○l.ffi.Address´⟨p.Add 1,p⟩}¨⟨${records.map(({ id }) => `"${id}"`)}⟩`,
      ]);
      expect(read).toEqual(numbers.map(({ cName }) => values.get(cName)));
      expect(sizes).toEqual(records.map(({ layout }) => [layout.size, layout.size]));
    });
  });
}

testIf(present.length === CORPUS.length)("few functions and constants are skipped", () => {
  expect(totals.functions).toBeGreaterThan(9000);
  expect(totals.functionsSkipped / totals.functions).toBeLessThan(0.01);
  expect(totals.numbersSkipped / totals.numbers).toBeLessThan(0.01);
  expect(totals.skippedWithShim / totals.functions).toBeLessThanOrEqual(0.005);
});

testIf(hasPackage("sqlite3"))(
  "sqlite3.h converts whole with no system headers at all",
  async () => {
    const text = readFileSync("/usr/include/sqlite3.h");
    const folder = folderWith({ "sqlite3.h": text });
    const alone = generate(folder, "sqlite3.h", "--no-system-includes", "--strict");
    expect(alone.stdout).toBe(generate(folder, "sqlite3.h").stdout);
    expect(alone.stdout).toContain("sqlite3_vmprintf ⇐");
  },
);
