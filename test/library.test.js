import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import {
  check,
  H2bqnError,
  headerToFFI,
  parseFiles,
  parseHeader,
  setPath,
  toFFI,
  toPrettyJson,
  toReport,
  toShim,
  UsageError,
} from "../src/index.js";
import {
  describeIf,
  evaluateBqn,
  fixture,
  folderWith,
  has,
  ROOT,
  spawn,
  testIf,
} from "./support/index.js";

const HEADER = `
#define LIMIT (1ull << 63) // The most
#define GAIN 0.1f
#define NAME "lib"
#define TWICE(x) ((x) * 2)
// A point
typedef struct Point { float x, y; /* Both axes */ unsigned char tag[4]; unsigned on : 3; } Point;
typedef Point Place, *PlaceRef;
// Ways to go
typedef enum { UP = 1, // Skyward
  DOWN } Way;
typedef void (*Listener)(const char *text, ...); // Hears
double cos(double x); // Cosine, "exactly"
int quiet(void);
`;
const names = (decls) => decls.map((decl) => decl.name);

test("parseHeader gives the model, with diagnostics", async () => {
  const api = await parseHeader('#include "absent.h"\nint f(long a);', { filename: "mine.h" });
  expect(api.functions).toMatchObject([
    {
      name: "f",
      file: "mine.h",
      line: 2,
      type: { params: [{ name: "a", type: { kind: "int", name: "long" } }] },
    },
  ]);
  expect(api.diagnostics).toMatchObject([
    { severity: "warning", file: "mine.h", line: 1, column: 10, source: '#include "absent.h"' },
  ]);
});

test("parseFiles reads headers in order, as one unit, from files or the include path", async () => {
  const folder = folderWith({
    "a.h": "typedef short id;",
    "inc/b.h": "id next(void);\n#if N == 2 && !defined M\nint two;\n#endif",
  });
  const api = await parseFiles([join(folder, "a.h"), "b.h"], {
    I: join(folder, "inc"),
    D: { N: 2, M: 1 },
    U: ["M"],
  });
  expect([names(api.functions), names(api.globals), api.diagnostics]).toEqual([
    ["next"],
    ["two"],
    [],
  ]);
});

test("editing one type in a model changes no other, there or in a later model", async () => {
  const header = "int f(int a, int b);";
  const api = await parseHeader(header);
  api.functions[0].type.params[0].type.name = "short";
  expect(toFFI(api)).toContain('"i32 f a:i16 b:i32"');
  expect(await headerToFFI(header)).toContain('"i32 f a:i32 b:i32"');
});

test("a host can supply the files", async () => {
  const files = { "main.h": '#include "part.h"', "part.h": "int part(void);" };
  const host = {
    kind: (path) => files[path] && "file",
    read: (path) => Buffer.from(files[path]),
    list: () => [],
    identity: String,
  };
  expect(names((await parseFiles("main.h", { host })).functions)).toEqual(["part"]);
});

test("toFFI takes a model that was stored and edited", async () => {
  const api = JSON.parse(JSON.stringify(await parseHeader(HEADER)));
  expect(toFFI(api)).toBe(await headerToFFI(HEADER));
  api.functions = api.functions.filter((decl) => decl.name !== "quiet");
  expect(toFFI(api)).toMatch(/^cos ⇐ .*# Cosine, "exactly"$/m);
  expect(toFFI(api)).not.toMatch(/^quiet/m);
});

test("a model stored in format 1 opens whole", () => {
  const api = JSON.parse(readFileSync(fixture("model-v1.json"), "utf8"));
  const { bound } = toReport(api);
  expect(bound.map(({ bqnName }) => bqnName)).toEqual(
    expect.arrayContaining(["messy_open", "mESSY_RGB", "mESSY_ALL", "mESSY_BOX", "messy_shape"]),
  );
  expect(toFFI(api)).toContain(
    'messy_middle ⇐ Fn "{messy_point} messy_middle points:*{messy_point} count:u64"',
  );
});

testIf(has.bqn)(
  "headerToFFI gives bindings that work, and setPath changes their library",
  async () => {
    const text = await headerToFFI(HEADER, { libExpr: '"no"∾"where" # a comment' });
    const folder = folderWith({
      "a.bqn": text,
      "b.bqn": setPath(setPath(text, '$& "odd"'), "libm.so.6"),
    });
    expect(evaluateBqn(folder, 'a‿b ← •Import¨ "a.bqn"‿"b.bqn"', ["a.Cos 0", "b.Cos 0"])).toEqual([
      { error: expect.stringContaining("cannot load the library nowhere") },
      1,
    ]);
  },
);

test("setPath changes only the library", async () => {
  expect(setPath(await headerToFFI(HEADER, { lib: "a" }), "b")).toBe(
    await headerToFFI(HEADER, { lib: "b" }),
  );
  expect(() => setPath("x ⇐ 1", "b")).toThrow(H2bqnError);
});

test("toPrettyJson follows raylib's schema", async () => {
  expect(JSON.parse(toPrettyJson(await parseHeader(HEADER)))).toEqual({
    defines: [
      { name: "LIMIT", type: "LONG_MATH", value: "(1ull << 63)", description: "The most" },
      { name: "GAIN", type: "FLOAT", value: 0.1, description: "" },
      { name: "NAME", type: "STRING", value: "lib", description: "" },
      { name: "TWICE(x)", type: "MACRO", value: "((x) * 2)", description: "" },
    ],
    structs: [
      {
        name: "Point",
        description: "A point",
        fields: [
          { type: "float", name: "x", description: "Both axes" },
          { type: "float", name: "y", description: "Both axes" },
          { type: "unsigned char[4]", name: "tag", description: "" },
          { type: "unsigned int", name: "on", description: "", bits: 3 },
        ],
      },
    ],
    aliases: [
      { type: "Point", name: "Place", description: "" },
      { type: "Point", name: "*PlaceRef", description: "" },
    ],
    enums: [
      {
        name: "Way",
        description: "Ways to go",
        values: [
          { name: "UP", value: 1, description: "Skyward" },
          { name: "DOWN", value: 2, description: "" },
        ],
      },
    ],
    callbacks: [
      {
        name: "Listener",
        description: "Hears",
        returnType: "void",
        params: [
          { type: "const char *", name: "text" },
          { type: "...", name: "args" },
        ],
      },
    ],
    functions: [
      {
        name: "cos",
        description: 'Cosine, "exactly"',
        returnType: "double",
        params: [{ type: "double", name: "x" }],
      },
      { name: "quiet", description: "", returnType: "int" },
    ],
  });
});

test("toShim wraps what has no symbol", async () => {
  expect(toShim(await parseHeader("static inline int one(void) { return 1; }"))).toContain(
    "int h2bqn_wrap_one(void) { return one(); }",
  );
});

describe("failures are thrown", () => {
  test.each([
    [() => parseFiles(["absent.h"]), H2bqnError, /^absent\.h: no such file/],
    [() => parseHeader("", { tagret: "x" }), UsageError, /did you mean target\?/],
    [() => parseHeader("", { only: 3 }), UsageError, /must be a string or a list/],
    [() => parseHeader(undefined), UsageError, /string or bytes/],
    [async () => toFFI({ version: 2 }), UsageError, /not an API model/],
    [() => headerToFFI("mystery f(void);", { strict: true }), H2bqnError, /1 warning, 1 skipped/],
  ])("%#", async (call, kind, message) => {
    await expect(call()).rejects.toThrow(kind);
    await expect(call()).rejects.toThrow(message);
  });
});

test("the built library prints nothing and leaves no trace", () => {
  const program = `
    const state = () => JSON.stringify([Object.keys(globalThis), process.eventNames(), Error.stackTraceLimit, process.exitCode]);
    const before = state();
    const { headerToFFI } = await import(${JSON.stringify(join(ROOT, "dist/index.js"))});
    const texts = await Promise.all(["#error no\\nint f(;", "#define A 1", "int A;"].map((text) => headerToFFI(text)));
    console.log(state() === before, texts[2].includes("a ⇐ Global"));`;
  const { stdout, stderr } = spawn(ROOT, process.execPath, ["--input-type=module", "-e", program]);
  expect([stdout, stderr]).toEqual(["true true\n", ""]);
});

describeIf(has.gcc)("check", () => {
  test("confirms a true model, and lists the symbols that the library lacks", async () => {
    const result = check(await parseHeader(HEADER), { lib: "m" });
    expect(result).toMatchObject({
      ok: true,
      mismatches: [],
      missingSymbols: [{ cName: "quiet" }],
    });
  });

  test.each([
    ["an integer", (api) => (api.constants[0].value.value = "-9223372036854775808"), "LIMIT is -"],
    ["a float", (api) => (api.constants[1].value.value = "0.1"), "GAIN is 0.1"],
    ["a string", (api) => (api.constants[2].value.value = "li"), 'NAME is "li"'],
    ["an enumerator", (api) => (api.enums[0].values[1].value = "3"), "DOWN is 3"],
    ["an enum's type", (api) => (api.enums[0].underlying = "int"), "Way is held as int"],
    ["a size", (api) => (api.records[0].layout.size = 20), "size of Point is 20"],
    ["an alignment", (api) => (api.records[0].layout.align = 8), "alignment of Point is 8"],
    ["an offset", (api) => (api.records[0].layout.fields[1].offset = 8), "Point.y is at offset 8"],
    [
      "a bit-field",
      (api) => (api.records[0].layout.fields[3].bits.shift = 1),
      "Point.on is the 3 bits from bit 97",
    ],
    [
      "a member's type",
      (api) => (api.records[0].layout.fields[2].type.length = 3),
      "Point.tag has the type",
    ],
    [
      "a parameter",
      (api) => (api.functions[0].type.params[0].type.name = "float"),
      "cos has the type double (float)",
    ],
    ["a name", (api) => (api.functions[1].name = "loud"), "loud has the type"],
  ])("fails on a model with %s made wrong", async (_, spoil, message) => {
    const api = JSON.parse(JSON.stringify(await parseHeader(HEADER)));
    spoil(api);
    const { ok, mismatches } = check(api);
    expect([ok, mismatches[0]?.message]).toEqual([false, expect.stringContaining(message)]);
  });
});
