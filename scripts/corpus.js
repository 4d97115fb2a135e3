// Prints the coverage figures in docs/limits.md. Needs gcc and the corpus's packages.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check, parseFiles, toReport } from "../dist/index.js";
import { CORPUS, excusesFor, inventory, unbound } from "../test/support/corpus.js";

const folder = mkdtempSync(join(tmpdir(), "h2bqn-corpus-"));
const rows = {
  functions: "Functions",
  numbers: "Numeric macros",
  functionLike: "Function-like macros",
};
const totals = Object.fromEntries(Object.keys(rows).map((key) => [key, [0, 0, 0]]));
const excuses = new Map();
let [confirmed, disputed] = [0, 0];
for (const library of CORPUS) {
  const theirs = inventory(library, folder);
  const api = await parseFiles([library.header], {
    pkg: library.pkg,
    D: library.flags?.map((flag) => flag.slice(2)),
  });
  const reports = [toReport(api), toReport(api, { shim: true })];
  for (const key of Object.keys(rows)) {
    const counts = [
      theirs[key].length,
      ...reports.map((report) => theirs[key].length - unbound(report, theirs[key]).length),
    ];
    totals[key] = totals[key].map((sum, i) => sum + counts[i]);
  }
  for (const { excuse, reason } of excusesFor(reports[1], theirs.functionLike)) {
    excuses.set(excuse ?? reason, (excuses.get(excuse ?? reason) ?? 0) + 1);
  }
  const result = check(api);
  confirmed += result.confirmed;
  disputed += result.mismatches.length;
}
rmSync(folder, { recursive: true });

const number = (count) => count.toLocaleString("en");
console.log("| | gcc finds | Bound | Bound with `--shim` |\n| --- | --- | --- | --- |");
for (const [key, title] of Object.entries(rows)) {
  const [all, ...bound] = totals[key];
  const shares = bound.map(
    (count) => `${number(count)} (${(Math.floor((1000 * count) / all) / 10).toFixed(1)}%)`,
  );
  console.log(`| ${title} | ${number(all)} | ${shares.join(" | ")} |`);
}
console.log(`\ngcc confirms ${number(confirmed)} facts, and disputes ${disputed}.`);
console.log("\n| Function-like macro that is skipped with `--shim` | Count |\n| --- | --- |");
for (const [excuse, count] of [...excuses].sort(([, a], [, b]) => b - a)) {
  console.log(`| ${excuse} | ${count} |`);
}
