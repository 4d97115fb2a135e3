import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext, SourceTextModule } from "node:vm";
import { beforeAll, expect, test } from "@jest/globals";
import { TARGET_NAMES } from "../src/model/api.js";
import { fixture, folderWith, generate, ROOT } from "./support/index.js";

const FILES = {
  "sample.h": readFileSync(fixture("sample/sample.h")),
  "lib/main.h": `#include <stdint.h>
#include <stddef.h>
#include "../lib/wide.h"
#include <extra.h>
#include "Parts\\OLD.h"
#define GREETING "héllo"
static inline int64_t twice(size_t n) { return 2 * n; }`,
  "lib/wide.h": Buffer.from("\ufeff#pragma once\nlong wide(void); // π\n", "utf16le"),
  "lib/parts/old.h": Buffer.from("int old(extra_t); // caf\xe9 \x80\n", "latin1"),
  "inc/extra.h": "typedef float extra_t;",
};

// Beside the language's own globals, it has only these, which every page and worker has.
const context = createContext({ TextDecoder, TextEncoder, atob });
let browser;

beforeAll(async () => {
  const source = readFileSync(join(ROOT, "dist/browser.js"), "utf8");
  const bundle = new SourceTextModule(source, { context });
  await bundle.link((name) => {
    throw new Error(`the bundle imports ${name}`);
  });
  await bundle.evaluate();
  browser = bundle.namespace;
});

const command = (folder, ...args) => generate(folder, "--no-system-includes", ...args).stdout;

test.each(TARGET_NAMES)("files in memory give the command's bytes for %s", async (target) => {
  const headers = ["sample.h", "lib/main.h"];
  const options = { host: browser.memoryHost(FILES), I: "inc", lib: "x", target };
  const text = browser.toFFI(await browser.parseFiles(headers, options), options);
  expect(text).toMatch(/^wide ⇐ .*π$/m);
  expect(text).toMatch(/^old ⇐ .*café €$/m);
  expect(text).toBe(command(folderWith(FILES), ...headers, "-Iinc", "-lx", "--target", target));
});

test("the report, the JSON and the shim are the command's", async () => {
  const folder = folderWith(FILES);
  const target = "aarch64-macos";
  const options = { host: browser.memoryHost(FILES), I: "inc", target, output: "lib/out.bqn" };
  const api = await browser.parseFiles("lib/main.h", options);
  const args = ["lib/main.h", "-Iinc", "--target", target];
  expect(browser.toPrettyJson(api)).toBe(command(folder, ...args, "--format", "json"));

  command(folder, ...args, "--shim", "-o", options.output, "--report", "report.json");
  const written = (path) => readFileSync(join(folder, path), "utf8");
  const withShim = { ...options, shim: true };
  expect(browser.toFFI(api, withShim)).toBe(written("lib/out.bqn"));
  expect(browser.toShim(api, options)).toBe(written("lib/out_shim.c"));
  expect(browser.toReport(api, withShim)).toEqual(JSON.parse(written("report.json")));
});

test("a header's text needs no host", async () => {
  const text = "#include <stdint.h>\nint32_t add(int32_t a, int32_t b);";
  const bindings = await browser.headerToFFI(text, { filename: "add.h", lib: "a" });
  expect(browser.setPath(bindings, "b")).toBe(
    command(folderWith({ "add.h": text }), "add.h", "-lb", "--target", "x86_64-linux"),
  );
});

test("what needs a machine is refused", async () => {
  await expect(browser.parseHeader("", { pkg: "zlib" })).rejects.toThrow(browser.UsageError);
  await expect(browser.parseFiles("zlib.h")).rejects.toThrow(/no such file/);
});

test("the bundle has no Node to use, and leaves no globals", async () => {
  await browser.parseHeader("int f(void);");
  expect(runInContext("[typeof process, typeof Buffer, typeof require].join()", context)).toBe(
    "undefined,undefined,undefined",
  );
  expect(Object.keys(context)).toEqual(["TextDecoder", "TextEncoder", "atob"]);
});
