// The parser takes a unit's tokens in batches. Nothing may depend on where one ends.
import { expect, test } from "@jest/globals";
import { parseHeader } from "../../dist/index.js";

const repeated = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

test("packing, markers and comments hold all through a long header", async () => {
  const body = repeated(
    700,
    (i) => `#pragma pack(${1 << (i % 3)})
struct s${i} { char c; int n; };
// Number ${i}
API int f${i}(${repeated(1 + (i % 7), () => "int").replaceAll("\n", ",")});`,
  );
  const { records, functions } = await parseHeader(`#define API\n${body}`);
  expect(records.map(({ layout }) => layout.size)).toEqual(
    Array.from({ length: 700 }, (_, i) => [5, 6, 8][i % 3]),
  );
  expect(functions.map(({ markers, description }) => `${markers} ${description}`).join("\n")).toBe(
    repeated(700, (i) => `API Number ${i}`),
  );
});

test("the parameters of old-style definitions never become globals", async () => {
  const text = repeated(300, (i) => `int f${i}(a, b, c) int a; char *b; long c; { return ${i}; }`);
  const { globals, skipped } = await parseHeader(text);
  expect(globals).toEqual([]);
  expect(skipped).toHaveLength(300);
});
