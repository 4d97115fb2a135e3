import { beforeAll, expect, test } from "@jest/globals";
import { headerToFFI } from "../../dist/index.js";
import { folderWith, gcc, has, testIf } from "../support/index.js";

const HEADER = `#include <stdarg.h>
#include <stdbool.h>
typedef struct db db;
typedef enum { FAST, slow } speed;
typedef int (*visit)(const char *key, void *data);
struct cell { int row; unsigned on : 1; union { float f; char text[4]; } as[2]; };
/** ${"Walks the table. ".repeat(12)} */
bool db_walk(db *, speed how, visit each, void (*done)(int status), va_list more);
int (*db_handler(int signal, ...))(double m[][3]);
extern const char *const db_names[3];
static inline int db_one(void) { return 1; }
`;
let text;
beforeAll(async () => {
  text = await headerToFFI(HEADER);
});

test("a declaration has C's own names for types and parameters", () => {
  expect(text).toMatch(
    /^db_walk ⇐ .* {2}#: bool db_walk\(db \*, speed how, visit each, void \(\*done\)\(int status\), va_list more\)$/m,
  );
  expect(text).toContain(`#: struct cell
  #:  int row;
  #:  unsigned int on : 1;
  #:  union {
  #:    float f;
  #:    char text[4];
  #:  } as[2];
`);
});

testIf(has.gcc)("gcc takes each declaration as a repeat of the header's", () => {
  const shown = [...text.matchAll(/^(?:db_\w+|visit|db) ⇐ .*? {2}#: (.*)$/gm)].map(
    ([, one]) => one,
  );
  expect(shown).toHaveLength(5);
  const repeats = shown.map((one) => (one.startsWith("typedef") ? `${one};` : `extern ${one};`));
  expect(gcc(folderWith({ "a.c": HEADER + repeats.join("\n") }), "-fsyntax-only", "a.c")).toBe("");
});

test("a long comment is wrapped, and whole", () => {
  const lines = /^db_walk ⇐.*\n((?: {2}# .*\n)+)/m.exec(text)[1].trimEnd().split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
  expect(lines.map((line) => line.slice(4)).join(" ")).toBe("Walks the table. ".repeat(12).trim());
});

test("skipped names are listed with their reasons", () => {
  expect(text).toMatch(/^# Skipped\n#! db_one: .*--shim/m);
});

test("a great many names that a filter leaves out are only counted", async () => {
  const header = Array.from({ length: 400 }, (_, i) => `int f${i}(void);`).join("\n");
  const few = await headerToFFI(header, { only: "f7" });
  expect(few).toContain(
    "399 more names, which --report lists, each because it is left out by --only",
  );
  expect(few).not.toContain("f399");
});
