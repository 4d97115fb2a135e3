// Drives dist/h2bqn.html in Chromium, from a copy that lies alone in a folder, with the network off.
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "@jest/globals";
import { chromium } from "playwright-core";
import {
  CLI,
  describeIf,
  evaluateBqn,
  folderWith,
  generate,
  has,
  ROOT,
  spawn,
  testIf,
} from "../support/index.js";
import { CHROMIUM } from "../support/tools.js";

const PAGE = join(ROOT, "dist/h2bqn.html");

const PROJECT = {
  "shapes/README.md": "No header.",
  "shapes/include/shapes/shapes.h": `#pragma once
#include <shapes/point.h>
#include "detail/old name.h"
double distance(point a, point b); // How far apart two points are`,
  "shapes/include/shapes/point.h": `#pragma once
#include "shapes.h"
typedef struct { double x, y; } point;`,
  "shapes/include/shapes/detail/old name.h": Buffer.from("int old(void); // caf\xe9\r\n", "latin1"),
};

let browser, page, problems;

const status = () => page.getByRole("status").textContent();
const settled = () => page.locator("progress").waitFor({ state: "hidden" });
const button = (name) => page.getByRole("button", { name, exact: true });
const names = () => page.locator("#names .name").allTextContents();

async function fill(label, text) {
  await page.getByLabel(label).fill(text);
  await settled();
}

async function choose(label, paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(label).click()]);
  await chooser.setFiles(paths);
  await page.getByLabel("Entry header").waitFor();
  await settled();
}

async function drop(files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  await page.getByLabel("Entry header").waitFor();
  await settled();
}

async function download(press = () => button("Download").click()) {
  const [file] = await Promise.all([page.waitForEvent("download"), press()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "latin1") };
}

/** The download must be the bytes that the command gives for `args`, and for the line that the page shows. */
async function expectCommandsBytes(folder, ...args) {
  const { name, text } = await download();
  const written = () => readFileSync(join(folder, name), "latin1");
  const target = args.includes("--target") ? [] : ["--target", "x86_64-linux"];
  generate(folder, "--no-system-includes", `-o${name}`, ...target, ...args);
  expect(text).toBe(written());

  rmSync(join(folder, name));
  const line = await page.locator("#command").textContent();
  const script = `h2bqn() { "${process.execPath}" "${CLI}" "$@"; }\n${line}`;
  expect(spawn(folder, "sh", ["-c", script]).status).toBe(0);
  expect(text).toBe(written());
}

test("the page is under 2 MB", () => {
  expect(statSync(PAGE).size).toBeLessThan(2_000_000);
});

describeIf(has.chromium)("in Chromium", () => {
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });
  afterAll(() => browser.close());

  beforeEach(async () => {
    const url = pathToFileURL(join(folderWith({ "h.html": readFileSync(PAGE) }), "h.html")).href;
    page = await browser.newPage({
      offline: true,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(20_000);
    problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    // What the page's policy refuses is reported on the console.
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => {
      if (request.url() !== url && !request.url().startsWith("blob:")) problems.push(request.url());
    });
    await page.goto(url);
    await settled();
  });
  afterEach(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });

  testIf(has.bqn)("it opens with an example, whose bindings work", async () => {
    expect(await status()).toMatch(/ 0 skipped, 0 warnings/);
    const folder = folderWith({ "c.bqn": Buffer.from((await download()).text, "latin1") });
    const calls = ["c.Div 7‿2", 'c.Strlen "four"', "c.exit_failure"];
    expect(evaluateBqn(folder, 'c ← •Import "c.bqn"', calls)).toEqual([[3, 1], 4, 1]);
  });

  test("a pasted header, with each option", async () => {
    const text =
      '#include <stdint.h>\n#ifdef WIDE\nlong π(int32_t a); // ⌽𝕩\n#endif\n#define S "é"\n';
    const folder = folderWith({ "pasted.h": text });
    await fill("Paste a header", text);
    await expectCommandsBytes(folder, "pasted.h");

    await page.getByText("More options", { exact: true }).click();
    await page.getByLabel("x86_64-windows", { exact: true }).check();
    await page.getByLabel("x86_64-linux").uncheck();
    await page.getByLabel("--compat").check();
    await fill("Macros to define", "WIDE, OTHER=1");
    await fill("Library", "pi, ./it's $here/libpi.so");
    const libraries = ["-lpi", "-l./it's $here/libpi.so"];
    const flags = ["--target", "x86_64-windows", "--compat", "-DWIDE", "-DOTHER=1", ...libraries];
    await expectCommandsBytes(folder, "pasted.h", ...flags);
  });

  test("several targets go in one file, and the list says where a name is", async () => {
    const text = "long everywhere(void);\n#ifdef _WIN32\nint windows_only(void);\n#endif\n";
    const folder = folderWith({ "pasted.h": text });
    await page.getByLabel("x86_64-windows-gnu").check();
    await fill("Paste a header", text);
    expect(await page.locator("#names .kind").allTextContents()).toEqual([
      "function",
      "function on x86_64-windows-gnu",
    ]);
    const two = ["--target", "x86_64-linux", "--target", "x86_64-windows-gnu"];
    await expectCommandsBytes(folder, "pasted.h", ...two);

    await page.getByLabel("x86_64-windows", { exact: true }).check();
    await settled();
    expect(await status()).toMatch(/^No bindings: .* are the same platform/);

    await button("Every platform").click();
    await settled();
    await expectCommandsBytes(folder, "pasted.h", "--target", "all");
  });

  test("bare bindings are the command's", async () => {
    const folder = folderWith({ "pasted.h": await page.locator("#source").inputValue() });
    await page.getByLabel("--bare").check();
    await settled();
    await expectCommandsBytes(folder, "pasted.h", "--bare");
  });

  test("the bindings and the command can be copied, and the bindings read", async () => {
    const text = Buffer.from((await download()).text, "latin1").toString();
    const clipboard = () => page.evaluate("navigator.clipboard.readText()");
    await button("Copy").click();
    await button("Copied").waitFor();
    expect(await clipboard()).toBe(text);
    await button("Copy the command").click();
    await page.locator("#copy-command", { hasText: "Copied" }).waitFor();
    expect(await clipboard()).toMatch(/^h2bqn pasted\.h .* -o pasted\.bqn$/);
    await page.getByText("Show the bindings").click();
    await page.waitForFunction(() => globalThis.document.getElementById("bindings").value);
    expect(await page.getByLabel("The bindings").inputValue()).toBe(text);
  });

  test("several files that include each other, and another entry header", async () => {
    const files = {
      "a part.h":
        '#pragma once\n#include "base.h"\nid part(void);\n// Longer than the others. '.padEnd(200),
      "base.h": Buffer.from(
        '\ufeff#pragma once\ntypedef short id;\n#include "a part.h"',
        "utf16le",
      ),
      "-top.h": '#include "base.h"\nid top(void);',
    };
    const folder = folderWith(files);
    await choose(
      "Choose files",
      Object.keys(files).map((name) => join(folder, name)),
    );
    await page.getByLabel("Entry header").selectOption("-top.h");
    await settled();
    expect(await names()).toEqual(["part", "top", "id"]);
    await expectCommandsBytes(folder, "--", "-top.h");

    await page.getByLabel("Entry header").selectOption("base.h");
    await settled();
    expect(await names()).toEqual(["part", "id"]);
    await expectCommandsBytes(folder, "base.h");
  });

  test.each([
    ["chosen", (path) => choose("Choose a folder", path)],
    ["dropped", (path) => drop([path])],
  ])(
    "in a folder that is %s, the entry header and the include folder are found",
    async (_, give) => {
      const folder = folderWith(PROJECT);
      await give(join(folder, "shapes"));
      expect(await status()).toBe("shapes.bqn: 3 bound, 0 skipped, 0 warnings.");
      await expectCommandsBytes(folder, "shapes/include/shapes/shapes.h", "-Ishapes/include");
    },
  );

  test("among dropped files, the entry header is the one that no other includes", async () => {
    const folder = folderWith({
      "a.h": "int a(void);".padEnd(99),
      "b.h": "#include <a.h>\nint b(void);",
    });
    await drop([join(folder, "a.h"), join(folder, "b.h")]);
    await expectCommandsBytes(folder, "b.h", "-I.");
  });

  test("an include that two folders could supply is left to the user", async () => {
    const folder = folderWith({
      "p/p.h": "#include <config.h>\nreal f(void);\nint g(void);",
      "p/one/config.h": "typedef float real;",
      "p/two/config.h": "typedef double real;",
    });
    await choose("Choose a folder", join(folder, "p"));
    expect(await page.getByRole("note").textContent()).toMatch(/were not found: config\.h/);
    await page.getByText("More options", { exact: true }).click();
    await fill("Include folders", "p/two");
    expect(await page.getByRole("note").count()).toBe(0);
    await expectCommandsBytes(folder, "p/p.h", "-Ip/two");
  });

  test("a file that has gone since it was chosen is named", async () => {
    const folder = folderWith({ "a.h": "int a(void);" });
    await choose("Choose files", join(folder, "a.h"));
    rmSync(join(folder, "a.h"));
    await fill("Library", "a");
    expect(await page.locator("#warnings").textContent()).toMatch(/a\.h error: .*choose it again/);
  });

  test("a broken header: its warning leads to its line, and the rest is bound", async () => {
    const text = "int before(void);\nint broken(int a, ?);\nint after(void);\n";
    await fill("Paste a header", text);
    expect(await names()).toEqual(["broken", "before", "after"]);
    expect(await page.locator("#warnings pre").textContent()).toBe("int broken(int a, ?);");
    await page.getByRole("button", { name: /^pasted\.h:2:/ }).click();
    const selected = ({ value, selectionStart, selectionEnd }) =>
      value.slice(selectionStart, selectionEnd);
    expect(await page.locator(":focus").evaluate(selected)).toBe("int broken(int a, ?);");
    await expectCommandsBytes(folderWith({ "pasted.h": text }), "pasted.h");
  });

  test("what gives no bindings says why, and leaves nothing stale to save", async () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`);
    for (const [text, message] of [
      ["int broken(?);", /^No bindings: nothing could be bound/],
      [`${doubling.join("")}int a = M40;`, /^No bindings: .* exceeds the limit of/],
      ['#include "pasted.h"', /^No bindings: the depth of includes exceeds the limit of 200/],
      [" ", /^Paste a header/],
    ]) {
      await fill("Paste a header", text);
      expect(await status()).toMatch(message);
      expect(await button("Download").isDisabled()).toBe(true);
    }
    await choose(
      "Choose files",
      join(folderWith({ "a.h": Buffer.from([127, 69, 0, 0, 0, 1]) }), "a.h"),
    );
    expect(await status()).toMatch(/binary file/);
  });

  test("it names the system files that it lacks", async () => {
    await fill("Paste a header", "#include <pthread.h>\nint f(pthread_t);\nint g(void);");
    expect(await page.getByRole("note").textContent()).toMatch(
      /needs system files .*: pthread\.h\./,
    );
    await fill("Paste a header", "#include <time.h>\nint f(struct tm);\nint g(void);");
    expect(await page.getByRole("note").textContent()).toMatch(/stand-ins .* time\.h/);
    await fill("Paste a header", "#include <time.h>\nint f(time_t);");
    expect(await page.getByRole("note").count()).toBe(0);
    await button("Every platform").click();
    await fill("Paste a header", "#ifdef __linux__\n#include <pthread.h>\n#endif\nint g(void);");
    expect(await page.getByRole("note").textContent()).toMatch(/system files .*: pthread\.h\./);
  });

  test("it names what it guessed after a missing header, until a flag settles that", async () => {
    const branches = "#if WIDE\ntypedef double real;\n#else\ntypedef float real;\n#endif";
    const header = `#include "config.h"\n${branches}\nreal half(real x);`;
    await fill("Paste a header", header);
    const warnings = () => page.locator("#warnings").textContent();
    expect(await warnings()).toMatch(/WIDE is taken as undefined.*real, half may be wrong.*-UWIDE/);
    await page.getByText("More options", { exact: true }).click();
    await fill("Other compiler flags", "-UWIDE -std=c11");
    expect(await warnings()).not.toContain("WIDE");
    await expectCommandsBytes(folderWith({ "pasted.h": header }), "pasted.h", "-UWIDE", "-std=c11");
    await fill("Other compiler flags", "--nonsense");
    expect(await status()).toContain("--nonsense");
  });

  test("markup in a comment, a warning or a file's name stays text", async () => {
    const markup = "</textarea></script><img src=x onerror=alert(1)> &amp;";
    const name = "<img src=y>.h";
    const folder = folderWith({ [name]: `int f(void); // Gives ${markup}\n#warning ${markup}\n` });
    await choose("Choose files", join(folder, name));
    expect(await page.locator("#names .comment").textContent()).toContain(
      "<img src=x onerror=alert(1)>",
    );
    expect(await page.locator("#warnings pre").textContent()).toBe(`#warning ${markup}`);
    expect(await page.locator("#warnings .place").textContent()).toContain(name);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("the list is searched by name, declaration, comment and reason", async () => {
    const many = Array.from({ length: 70 }, (_, i) => `int n${i}(void);\n`).join("");
    await fill(
      "Paste a header",
      `typedef struct db db;\nint db_open_all(void);\nint db_open(db **out); // Starts a session
static inline int twice(int n) { return 2 * n; }\n${many}`,
    );
    expect(await names()).toHaveLength(50);
    await page.getByRole("button", { name: /^Show more/ }).click();
    expect(await names()).toContain("n69");
    for (const [query, expected] of [
      ["DbOpen", ["db_open", "db_open_all"]],
      ["session starts", ["db_open"]],
      ["**out", ["db_open"]],
      ["--shim", ["twice"]],
      ["nowhere", []],
    ]) {
      await page.getByRole("searchbox").fill(query);
      expect(await names()).toEqual(expected);
    }
    await page.getByRole("searchbox").fill("");
    await page.getByLabel("Show", { exact: true }).selectOption("Skipped");
    expect(await names()).toEqual(["twice"]);
    expect(await page.locator("#names pre").textContent()).toContain("int twice(int n)");
  });

  test("each kind of name is listed with its declaration and comment", async () => {
    await fill(
      "Paste a header",
      `/** Adds.\n @param a the first */\nint add(int a, ...);
extern const char *label; // A global
#define TWICE(n) (2 * (n)) // A macro
#define LIMIT (1 << 4) // A constant
typedef struct { float x; /* Across */ } point; // A record
enum side { LEFT = 3 /* An enumerator */ };`,
    );
    const rows = await page
      .locator("#names li")
      .evaluateAll((items) =>
        items.map((item) => [...item.children].slice(1).map((part) => part.textContent)),
      );
    expect(rows).toEqual([
      ["int add(int a, ...)", "Adds.\na: the first"],
      ["const char *label", "A global"],
      ["#define TWICE(n) (2 * (n))", "A macro"],
      ["#define LIMIT (1 << 4)", "A constant"],
      ["typedef struct {…} point\n  float x; // Across", "A record"],
      ["enum side"],
      ["LEFT = 3", "An enumerator"],
    ]);
  });

  test("work goes on in a worker with a sign of progress, and a change ends it", async () => {
    const many = Array.from({ length: 400_000 }, (_, i) => `int n${i}(int a);\n`).join("");
    const [worker] = page.workers();
    const ended = new Promise((done) => worker.once("close", done));
    await page.locator("#files").setInputFiles(join(folderWith({ "big.h": many }), "big.h"));
    await page.getByText("Reading big.h…").waitFor();
    expect(await page.getByRole("progressbar").isVisible()).toBe(true);
    await page.getByLabel("Entry header").selectOption("Pasted text");
    await ended;
    await settled();
    expect(await status()).toMatch(/^pasted\.bqn: /);
  });

  test("the keyboard alone gets from a header to its download", async () => {
    const tabTo = async (id) => {
      for (let i = 0; i < 20 && !(await page.locator(`#${id}:focus`).count()); i++)
        await page.keyboard.press("Tab");
    };
    await tabTo("source");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type("int typed(void);");
    await settled();
    await tabTo("download");
    expect((await download(() => page.keyboard.press("Enter"))).text).toMatch(/^typed /m);
  });

  test("it fits a phone, and follows the colour scheme", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await fill("Paste a header", `int ${"long_".repeat(60)}(void);\n#warning ${"x".repeat(300)}`);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { color, backgroundColor } = await page.evaluate(
        "({ ...getComputedStyle(document.body) })",
      );
      const isLight = (colour) => Number(/\d+/.exec(colour)) > 128;
      expect([isLight(backgroundColor), isLight(color)]).toEqual([
        colorScheme === "light",
        colorScheme === "dark",
      ]);
    }
  });
});
