// Random records, laid out by us and by `clang --target` for each target.
import { expect } from "@jest/globals";
import fc from "fast-check";
import { check, parseHeader } from "../../src/index.js";
import { TypeTable } from "../../src/model/type-table.js";
import { folderWith, has, scaled, SEED, spawn, testIf } from "../support/index.js";
import { PRELUDE, recordArbitrary, recordText } from "../support/random-records.js";

const TRIPLES = [
  ["x86_64-linux", "x86_64-linux-gnu"],
  ["aarch64-linux", "aarch64-linux-gnu"],
  ["x86_64-macos", "x86_64-apple-macos11"],
  ["aarch64-macos", "arm64-apple-macos11"],
  ["x86_64-windows", "x86_64-pc-windows-msvc"],
];

const records = fc.sample(recordArbitrary({ exotic: true }), { seed: SEED, numRuns: scaled(300) });
const texts = records.map((record, i) => recordText(record, `R${i}`));

/** Clang's layout of each record. */
function clangLayouts(triple, header) {
  const flags = ["-w", "-fsyntax-only", "-Xclang", "-fdump-record-layouts-simple"];
  const uses = texts.map((_, i) => `char use${i}[sizeof(R${i}) + 1];`).join("\n");
  const folder = folderWith({ "r.c": `${header}\n${uses}` });
  const { status, stdout, stderr } = spawn(folder, "clang", [
    `--target=${triple}`,
    ...flags,
    "r.c",
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  const pattern =
    /Type: (R\d+)\s+Layout: <ASTRecordLayout\s+Size:(\d+)[^]*?\sAlignment:(\d+)[^]*?FieldOffsets: \[(.*?)\]/g;
  return new Map(
    [...stdout.matchAll(pattern)].map(([, name, size, align, offsets]) => [
      name,
      { size: size / 8, align: align / 8, bitOffsets: offsets.split(",").map(Number) },
    ]),
  );
}

testIf(has.clang).each(TRIPLES)("%s agrees with clang", async (target, triple) => {
  const header = PRELUDE + texts.join("\n");
  const api = await parseHeader(header, { target });
  expect(api.diagnostics).toEqual([]);
  const types = TypeTable.of(api);
  const theirs = clangLayouts(triple, header);
  texts.forEach((text, i) => {
    const { size, align, fields } = types.layoutOf(types.typedefs.get(`R${i}`).type.id);
    const bitOffsets = fields.map(({ offset, bits }) => 8 * offset + (bits?.shift ?? 0));
    expect([text, { size, align, bitOffsets }]).toEqual([text, theirs.get(`R${i}`)]);
  });
});

testIf(has.gcc)("x86_64-linux agrees with gcc too, down to each bit", async () => {
  const prelude = PRELUDE.replace(": long long { WIDE }", "{ WIDE = 1LL << 40 }");
  const result = check(await parseHeader(prelude + texts.join("\n")));
  expect(result.mismatches).toEqual([]);
  expect(result.confirmed).toBeGreaterThan(5 * texts.length);
});
