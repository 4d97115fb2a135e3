// Random records, laid out by us and by each target's compiler.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseHeader } from "../../src/index.js";
import { TypeTable } from "../../src/model/type-table.js";
import { folderWith, h2bqn, has, scaled, SEED, spawn, testIf } from "../support/index.js";
import { PRELUDE, recordArbitrary, recordText } from "../support/random-records.js";
import { ARM_GCC, MINGW } from "../support/tools.js";

const TRIPLES = [
  ["x86_64-linux", "x86_64-linux-gnu"],
  ["aarch64-linux", "aarch64-linux-gnu"],
  ["x86_64-macos", "x86_64-apple-macos11"],
  ["aarch64-macos", "arm64-apple-macos11"],
  ["x86_64-windows", "x86_64-pc-windows-msvc"],
];

function sampled(options) {
  const records = fc.sample(recordArbitrary(options), { seed: SEED, numRuns: scaled(300) });
  return records.map((record, i) => recordText(record, `R${i}`));
}

const undisputed = sampled({ exotic: true });
const realigned = sampled({ exotic: true, realigned: true });

/** Clang's layout of each record. */
function clangLayouts(triple, header, texts) {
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

async function agreesWithClang(target, triple, texts) {
  const header = PRELUDE + texts.join("\n");
  const api = await parseHeader(header, { target });
  expect(api.diagnostics).toEqual([]);
  const types = TypeTable.of(api);
  const theirs = clangLayouts(triple, header, texts);
  texts.forEach((text, i) => {
    const { size, align, fields } = types.layoutOf(types.typedefs.get(`R${i}`).type.id);
    const bitOffsets = fields.map(({ offset, bits }) => 8 * offset + (bits?.shift ?? 0));
    expect([text, { size, align, bitOffsets }]).toEqual([text, theirs.get(`R${i}`)]);
  });
}

testIf(has.clang).each(TRIPLES)("%s agrees with clang", (target, triple) =>
  agreesWithClang(target, triple, undisputed),
);

testIf(has.clang).each(TRIPLES.filter(([target]) => !target.endsWith("linux")))(
  "%s agrees with clang on realigned bit-fields and enums",
  (target, triple) => agreesWithClang(target, triple, realigned),
);

for (const [target, present, env] of [
  ["x86_64-linux", has.gcc, { CC: "gcc" }],
  [
    "aarch64-linux",
    has.armGcc && has.qemu,
    { CC: `${ARM_GCC} -static`, EMULATOR_aarch64_linux: "qemu-aarch64" },
  ],
  ["x86_64-windows-gnu", has.mingw && has.wine, { CC: MINGW, EMULATOR_x86_64_windows_gnu: "wine" }],
]) {
  testIf(present).each([
    ["plain", undisputed],
    ["realigned", realigned],
  ])(`${target} agrees with gcc on %s records, down to each bit`, (_, texts) => {
    const prelude = PRELUDE.replace(": long long { WIDE }", "{ WIDE = 1LL << 40 }");
    const folder = folderWith({ "r.h": prelude + texts.join("\n") });
    const { stderr } = h2bqn(folder, ["check", "r.h", "--target", target], { env });
    const [, confirmed] =
      /^h2bqn: the compiler confirms (\d+) facts and disputes 0; no lib/.exec(stderr) ?? [];
    expect(confirmed ? "" : stderr.slice(0, 3000)).toBe("");
    expect(Number(confirmed)).toBeGreaterThan(5 * texts.length);
  });
}

const FLAGGED = `#include <stddef.h>
enum tiny { TINY }; enum mid { MID = -200 }; enum big { BIG = 70000 };
typedef enum tiny tiny; typedef enum mid mid; typedef enum big big;`;

/** Records in which some integer types give way to those that flags change. */
function withFlaggedTypes(text) {
  const types = { "unsigned char": "tiny", "signed char": "char", "unsigned short": "mid" };
  Object.assign(types, { unsigned: "big", int: "wchar_t" });
  // A bit-field keeps its type, which must stay wide enough.
  const member = RegExp(`(?<=[{;] )(?:${Object.keys(types).join("|")})(?= m\\d+\\b(?! :))`, "g");
  return text.replace(member, (type) => types[type]);
}

testIf(has.gcc).each([
  "-fshort-enums",
  "-fshort-wchar",
  "-funsigned-char",
  "-fsigned-char",
  "-fshort-enums -fshort-wchar -funsigned-char",
])("gcc agrees on random records under %s", (flags) => {
  const prelude = PRELUDE.replace(": long long { WIDE }", "{ WIDE = 1LL << 40 }");
  const records = undisputed.map(withFlaggedTypes).join("\n");
  for (const type of ["tiny", "mid", "big", "wchar_t"])
    expect(records.includes(` ${type} m`)).toBe(true);
  const signs = "#define CHAR_SIGN ((char)-1)\n#define WIDE_SIGN ((wchar_t)-1)";
  const folder = folderWith({ "r.h": [prelude, FLAGGED, signs, records].join("\n") });
  const { stderr } = h2bqn(folder, ["check", "r.h", ...flags.split(" ")]);
  expect(stderr.slice(0, 3000)).toMatch(
    /^h2bqn: the compiler confirms \d{4,} facts and disputes 0;/,
  );
});

// Clang reads these otherwise. The values follow the rules of Microsoft's own compiler.
test.each([
  ["only raises a typedef's", "__declspec(align(2)) typedef double T;", [8, 8]],
  [
    "keeps an inner typedef's",
    "__declspec(align(32)) typedef short U; __declspec(align(4)) typedef U T;",
    [2, 32],
  ],
  ["raises an enum's", "typedef __declspec(align(16)) enum { A } T;", [4, 16]],
  [
    "outlasts packing only as far as it is written",
    "struct __declspec(align(2)) in { double d; };\n#pragma pack(1)\ntypedef struct { char c; struct in i; } T;",
    [10, 2],
  ],
  [
    "on a packed bit-field moves it, and does not round the size",
    "#pragma pack(2)\ntypedef struct { char c; __declspec(align(16)) short b : 5; } T;",
    [18, 16],
  ],
])("__declspec(align) %s", async (_, text, expected) => {
  const header = `${text}\n#define SIZE sizeof(T)\n#define ALIGN _Alignof(T)`;
  const { constants } = await parseHeader(header, { target: "x86_64-windows" });
  expect(constants.map(({ value }) => Number(value.value))).toEqual(expected);
});
