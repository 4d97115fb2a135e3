// How the command starts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { CLI, folderWith, spawn } from "../support/index.js";

const SPY = `
const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    console.error(options.cachedData ? "cached" : "compiled");
  }
};`;

// Another build of Node may crash on compiled code that this one cached.
test.each([
  [{}, "cached"],
  [{ platform: "aix" }, "compiled"],
  [{ arch: "s390x" }, "compiled"],
  [{ version: "v20.0.0-other" }, "compiled"],
  [{ execPath: CLI }, "compiled"],
])("where Node differs by %j, the command is %s", (changes, way) => {
  const disguise = Object.entries(changes).map(
    ([key, value]) => `Object.defineProperty(process, "${key}", ${JSON.stringify({ value })});`,
  );
  const folder = folderWith({ "spy.cjs": [SPY, ...disguise].join("\n") });
  const args = ["--require", join(folder, "spy.cjs"), CLI, "--version"];
  const { status, stderr } = spawn(folder, process.execPath, args);
  expect([status, stderr]).toEqual([0, `${way}\n`]);
});

function convertWith(spy) {
  const folder = folderWith({ "spy.cjs": spy, "lib.h": "int twice(int n);" });
  const args = ["--require", join(folder, "spy.cjs"), CLI, "lib.h", "-q", "-o", "lib.bqn"];
  const { status, stdout, stderr } = spawn(folder, process.execPath, args);
  expect([status, stderr]).toEqual([0, ""]);
  expect(readFileSync(join(folder, "lib.bqn"), "utf8")).toContain("twice ⇐");
  return stdout;
}

test("the command waits for a grammar whose compiling does not keep Node alive", () => {
  const said = convertWith(`
    WebAssembly.compile = (bytes) => new Promise((resolve) => {
      setTimeout(() => {
        console.log("compiled");
        resolve(new WebAssembly.Module(bytes));
      }, 200).unref();
    });`);
  expect(said).toBe("compiled\ncompiled\n");
});
