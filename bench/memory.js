// Converts a header 1,000 times in one process, and prints the megabytes in use after 100 and after all.
import { readFileSync } from "node:fs";
import { headerToFFI } from "../dist/index.js";

const source = readFileSync(process.argv[2], "utf8");
const readings = [];
for (let count = 1; count <= 1000; count++) {
  await headerToFFI(source);
  if (count !== 100 && count !== 1000) continue;
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  readings.push({ heap: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 });
}
console.log(JSON.stringify(readings));
