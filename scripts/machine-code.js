// Assembles each processor's file in src/runtime/callbacks, and writes its bytes to the BQN file beside it.
// Those files are committed, so the build needs no assembler.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The prefix of the binutils for each processor. */
const TOOLS = { "x86-64": "x86_64-linux-gnu-", aarch64: "aarch64-linux-gnu-" };

export const pathOf = (file) =>
  fileURLToPath(new URL(`../src/runtime/callbacks/${file}`, import.meta.url));

/** The text of the BQN file for `processor`. */
export function assembled(processor) {
  const folder = mkdtempSync(join(tmpdir(), "h2bqn-"));
  const run = (tool, ...args) => execFileSync(TOOLS[processor] + tool, args, { cwd: folder });
  try {
    run("as", "-I", pathOf("."), pathOf(`${processor}.s`), "-o", "code.o");
    run("objcopy", "-O", "binary", "-j", ".text", "code.o", "code");
    const lines = readFileSync(join(folder, "code"), "hex").match(/.{1,96}/g);
    return [
      `# The bytes of ${processor}.s, as scripts/machine-code.js writes them.`,
      "∾⟨",
      ...lines.map((line) => `  "${line}"`),
      "⟩\n",
    ].join("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const processor of Object.keys(TOOLS))
    writeFileSync(pathOf(`${processor}.bqn`), assembled(processor));
}
