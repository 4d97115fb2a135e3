// Traps that users of other binding generators reported, each with gcc's answers beside it.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { parseFiles, toFFI, toReport } from "../../src/index.js";
import { TypeTable } from "../../src/model/type-table.js";
import { extentOf } from "../../src/target/sizes.js";
import { targetNamed } from "../../src/target/target.js";
import { asBqnInteger, evaluateBqn, fixture, folderWith, has, testIf } from "../support/index.js";

const names = readdirSync(fixture("cases")).flatMap((file) => /^(.*)\.h$/.exec(file)?.[1] ?? []);

describe.each(names)("%s", (name) => {
  const answers = JSON.parse(readFileSync(fixture(`cases/${name}.json`), "utf8"));
  const { constants = {}, sizes = {}, functions = {}, absent = [] } = answers;
  const parse = () => parseFiles([fixture(`cases/${name}.h`)], { target: "x86_64-linux" });

  test("in the model", async () => {
    const api = await parse();
    expect(api.diagnostics).toEqual([]);
    const world = { target: targetNamed(api.target), types: TypeTable.of(api) };
    const values = new Map([
      ...api.enums.flatMap((decl) => decl.values).map(({ name, value }) => [name, value]),
      ...api.constants.map(({ name, value }) => [name, value.value]),
    ]);
    for (const [cName, value] of Object.entries(constants)) {
      expect([cName, values.get(cName)]).toEqual([cName, value.replace(/^(\d+)\.0$/, "$1")]);
    }
    for (const [id, expected] of Object.entries(sizes)) {
      const kind = id.startsWith("enum ") ? "enum" : id.includes(" ") ? "record" : "typedef";
      const { size, align } = extentOf(world, { kind, id, name: id });
      expect([id, size, align]).toEqual([id, ...expected]);
    }
    for (const [cName, count] of Object.entries(functions)) {
      expect(
        api.functions.filter((decl) => decl.name === cName).map((decl) => decl.type.params.length),
      ).toEqual([count]);
    }
    expect(toReport(api).bound.filter(({ cName }) => absent.includes(cName))).toEqual([]);
  });

  testIf(has.bqn)("in the imported bindings", async () => {
    const api = await parse();
    const { bound, skipped } = toReport(api);
    const pathOf = (cName, kind) =>
      `l.${bound.find((entry) => entry.cName === cName && entry.kind === kind).bqnName}`;
    // Only long double by value needs the shim, and its model is tested above.
    const callable = Object.keys(functions).filter(
      (cName) => !skipped.some((entry) => entry.cName === cName),
    );
    expect(Object.keys(functions).length - callable.length).toBe(name === "long-double" ? 1 : 0);
    const checks = [
      ...Object.entries(constants).map(([cName, text]) => {
        const isString = api.constants.some(
          (decl) => decl.name === cName && decl.value.kind === "string",
        );
        return [
          pathOf(cName, "constant"),
          isString ? text : text.includes(".") ? Number(text) : asBqnInteger(BigInt(text)),
        ];
      }),
      ...Object.entries(sizes).map(([type, expected]) => [
        `(l.ffi.Sizeof ⋈ l.ffi.Alignof) "${type}"`,
        expected,
      ]),
      // With no library, a call's error shows the signature that would have been used.
      ...callable.map((cName) => {
        const params = Array(functions[cName]).fill("[^,]+").join(", ");
        const error = expect.stringMatching(
          new RegExp(` ${cName}\\((?!, )${params}(?:, \\.\\.\\.)?\\)$`, "m"),
        );
        return [`${pathOf(cName, "function")} {𝕎𝕩} ⟨⟩`, { error }];
      }),
      ...absent.map((cName) => [`l •ns.Has "${cName}"`, 0]),
    ];
    const folder = folderWith({ "l.bqn": toFFI(api) });
    const results = evaluateBqn(
      folder,
      'l ← •Import "l.bqn"',
      checks.map(([expression]) => expression),
    );
    expect(results).toEqual(checks.map(([, expected]) => expected));
  });
});
