// Runs the manual's blocks that are marked `run`, and the programs under examples/.
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  CLI,
  folderWith,
  has,
  hasPackage,
  MODES,
  ROOT,
  runBqn,
  spawn,
  testIf,
} from "../support/index.js";

/** A folder in which h2bqn is installed, and a function that runs a shell script there. */
function workplace() {
  const folder = folderWith({
    "bin/h2bqn": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  chmodSync(join(folder, "bin/h2bqn"), 0o755);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/h2bqn"));
  const shell = (script) => {
    const result = spawn(folder, "sh", ["-ec", script], {
      env: { PATH: `${folder}/bin:${process.env.PATH}` },
    });
    expect(result.status === 0 ? "" : script + result.stderr).toBe("");
    return result.stdout;
  };
  return { folder, shell };
}

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page) => [...read(page).matchAll(/^```(\w+) run ?(.*)\n([^]*?)^```/gm)];
const installed = has.gcc && hasPackage("zlib") && hasPackage("sdl2");

for (const page of pages.filter((name) => blocksOf(name).length > 0)) {
  const blocks = blocksOf(page);
  const program = blocks
    .flatMap(([, language, , text]) => (language === "bqn" ? text : []))
    .join("");
  testIf(installed && (has.bqn || !program))(page, () => {
    const { folder, shell } = workplace();
    for (const [, language, file, text] of blocks) {
      if (language === "sh") shell(text);
      if (language === "json" || language === "c") writeFileSync(join(folder, file), text);
      if (language === "js") {
        writeFileSync(join(folder, "example.mjs"), text);
        shell(`"${process.execPath}" example.mjs`);
      }
    }
    // A block that is marked `shown` holds a whole file that those commands wrote.
    for (const [, file, text] of read(page).matchAll(/^```\w+ shown (.*)\n([^]*?)^```/gm))
      expect(text).toBe(readFileSync(join(folder, file), "utf8"));
    if (!program) return;
    const asserted = program.replace(/^(.*?) +# → (.*)$/gm, '{(•Repr𝕩)!𝕩≡$2} $1 ⋄ •Out "held"');
    for (const env of MODES)
      expect(runBqn(folder, asserted, { env })).toBe(
        "held\n".repeat(program.split("# →").length - 1),
      );
  });
}

test("the README's first command gives no warning, and prints what the README shows", () => {
  const { folder, shell } = workplace();
  cpSync(join(ROOT, "examples/messy"), join(folder, "examples/messy"), { recursive: true });
  const [, command, shown] = /npx (h2bqn .*)[^]*?```bqn\n([^]*?)```/.exec(read("README.md"));
  const printed = shell(`exec 2>&1; ${command}`);
  expect(printed).toMatch(/^h2bqn: bound .*; skipped 0/);
  for (const lines of shown.split("…\n")) expect(printed).toContain(lines);
});

test("every link in the manual leads to a file, and to a heading where it names one", () => {
  for (const page of pages) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(page, "..", path) : page;
      expect(readdirSync(join(ROOT, target, ".."))).toContain(target.replace(/.*\//, ""));
      if (!anchor) continue;
      const headings = [...read(target).matchAll(/^#+ (.*)/gm)];
      expect(
        headings.map(([, text]) =>
          text
            .toLowerCase()
            .replace(/[^\w ]/g, "")
            .replaceAll(" ", "-"),
        ),
      ).toContain(anchor);
    }
  }
});

for (const [name, pkg, expected] of [
  [
    "zlib",
    "zlib",
    /^zlib 1\.\S+\nCRC-32 of hello: 907060870\n2000 bytes became \d\d, and came back unchanged\n$/,
  ],
  ["sqlite", "sqlite3", /^naïve ⌽𝕩\n2147483647‿4294967295\n9223372036854775807\n$/],
  ["blas", "openblas", /^\(2‿2⥊58‿64‿139‿154\)\n$/],
  ["fftw", "fftw3", /^The strongest frequency is 5\n$/],
  ["png", "libpng", /^Shape 48‿64‿4, unchanged\n$/],
  ["stb", "stb", /^Shape 48‿64‿3, unchanged\n$/],
  ["kernel", undefined, /^4‿6‿7‿3\.5\n(?:[ #]{54}\n){8} {2}#{46} {6}\n/],
]) {
  testIf(has.bqn && has.gcc && (!pkg || hasPackage(pkg)))(`examples/${name}`, () => {
    const { folder, shell } = workplace();
    cpSync(join(ROOT, "examples", name), folder, { recursive: true });
    const source = read(`examples/${name}/main.bqn`);
    shell(/^# +(h2bqn .*)/m.exec(source)[1]);
    for (const env of MODES) expect(runBqn(folder, source, { env })).toMatch(expected);
  });
}
