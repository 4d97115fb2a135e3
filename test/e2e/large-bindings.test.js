// Bindings of many functions compile their call layer later than others, and print less of each declaration.
import { expect } from "@jest/globals";
import { MOST_FUNCTIONS_IN_FULL } from "../../src/emit/plain-signatures.js";
import { folderWith, gcc, generate, has, runBqn, testIf } from "../support/index.js";

const adders = Array.from({ length: MOST_FUNCTIONS_IN_FULL }, (_, i) => `int add${i}(int x)`);
const HEADER = `${adders.join(";\n")};\nvoid fill(short *to, int count);`;
const SOURCE = `
${adders.map((head, i) => `${head} { return x + ${i}; }`).join("\n")}
void fill(short *to, int count) { while (count--) to[count] = count; }`;

testIf(has.bqn && has.gcc)("whatever is used first in large bindings works", () => {
  const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
  gcc(folder, "-shared", "-fPIC", "-o", "libl.so", "lib.c");
  generate(folder, "lib.h", "-l", "./libl.so", "-o", "lib.bqn");
  const first = (use) => runBqn(folder, `⟨ffi⟩ ← l ← •Import "lib.bqn" ⋄ •Out ${use}`).trim();
  expect(first("•Repr l.Add499 1")).toBe("500");
  expect(first("•Repr ⊑l.Fill ⟨ffi.Out 3, 3⟩")).toBe("0‿1‿2");
  expect(first('•Repr ffi.Sizeof "short"')).toBe("2");
  expect(first('l.Add7⎊(•CurrentError∘@) "x"')).toMatch(/^add7: argument 1 \(x\): expected /);
  expect(first('ffi.Help "add7"')).toContain("int add7(int x)");
});
