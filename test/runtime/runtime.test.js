// Runs the BQN tests in this folder. Each tests the file of its own name in src/runtime, as it is written.
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { parseHeader, toFFI } from "../../src/index.js";
import { BQN, describeIf, folderWith, has, ROOT, spawn } from "../support/index.js";

const HEADER = `
typedef struct { float x, y; } point;
typedef struct { char tag; _Alignas(8) int value; } padded;
typedef struct { long counts[2]; point *at; } tally;
typedef struct { unsigned low : 3; int middle : 7; unsigned long wide : 40; } flags;
typedef struct { int size; union { short _size; char Size; }; } nested;
typedef struct link { struct link *next; } link;
`;
const bqnFiles = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(".bqn"));

describeIf(has.bqn)("the runtime's own tests", () => {
  let folder;
  beforeAll(async () => {
    folder = folderWith();
    cpSync(join(ROOT, "src/runtime"), join(folder, "src/runtime"), { recursive: true });
    cpSync(join(ROOT, "test/runtime"), join(folder, "test/runtime"), { recursive: true });
    // settings.bqn is made for each header, so it is taken from bindings.
    const bindings = await toFFI(await parseHeader(HEADER, { target: "x86_64-linux" }));
    const [, settings] = /^"settings":\n([^]*?);\n"/m.exec(bindings);
    writeFileSync(join(folder, "src/runtime/settings.bqn"), `library ← ⟨⟩\n${settings}`);
  });
  const run = (...args) => {
    const { status, stdout, stderr } = spawn(folder, BQN, args);
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };

  test("every file compiles, with just the names that it imports", () => {
    const names = bqnFiles("src/runtime");
    const compile = (name) =>
      `⟨•path, "${name}", ⟨⟩⟩ •BQN "{𝕊:"∾(•FChars "src/runtime/${name}")∾(@+10)∾"}"`;
    expect(run("-e", `•Show ≠⟨${names.map(compile)}⟩`)).toBe(`${names.length}\n`);
  });

  test("no two files have one name, since bindings leave the folders out", () => {
    const names = bqnFiles("src/runtime").map((path) => basename(path));
    expect(names).toEqual([...new Set(names)]);
  });

  test.each(bqnFiles("test/runtime").filter((name) => name !== "check.bqn"))("%s", (name) => {
    expect(run(`test/runtime/${name}`)).toMatch(/^(?:held\n)+$/);
  });
});
