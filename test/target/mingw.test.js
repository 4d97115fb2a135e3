// The target x86_64-windows-gnu, judged by MinGW's gcc.
import { expect, test } from "@jest/globals";
import { parseFiles, parseHeader, toReport } from "../../src/index.js";
import { folderWith, h2bqn, has, spawn, testIf } from "../support/index.js";
import { MINGW } from "../support/tools.js";

const target = "x86_64-windows-gnu";
const check = (folder, ...args) =>
  h2bqn(folder, ["check", ...args, "--target", target], { env: { CC: MINGW } });

testIf(has.mingw)(
  "packed records and long double keep their meaning beside MinGW's headers",
  async () => {
    const header = `#include <stdint.h>
    struct __attribute__((packed)) p { char c; uint32_t n; };
    enum { PACKED = sizeof(struct p), WIDE = sizeof(long double), LONG = sizeof(long) };`;
    const { enums } = await parseHeader(header, { target });
    expect(enums[0].values.map(({ value }) => value)).toEqual(["5", "16", "4"]);
    expect(check(folderWith({ "p.h": header }), "p.h", "--strict").status).toBe(0);
  },
);

testIf(has.mingw)("windows.h binds Windows, and not the C runtime", async () => {
  const api = await parseFiles(["windows.h"], { target });
  const bound = new Set(toReport(api).bound.map(({ cName }) => cName));
  const names = ["GetTickCount", "lstrlenW", "MessageBox", "MAX_PATH", "RECT", "strlen", "malloc"];
  expect([api.diagnostics, names.filter((name) => !bound.has(name))]).toEqual([
    [],
    ["strlen", "malloc"],
  ]);
});

testIf(has.mingw)("gcc disputes nothing in windows.h", () => {
  expect(check(folderWith(), "windows.h").stderr).toMatch(
    /^h2bqn: .* \d{5,} facts and disputes 0;/,
  );
});

testIf(has.mingw)("a header that assumes windows.h gets it", async () => {
  const api = await parseHeader("BOOL WINAPI show(HWND window);", { target });
  expect(api.diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining("windows.h is read first"),
  ]);
  expect(toReport(api).bound.map(({ cName }) => cName)).toEqual(["show"]);
});

test("MinGW's headers under Microsoft's target get a message that names the right one", () => {
  const folder = folderWith({ "inc/_mingw.h": "", "a.h": "#include <_mingw.h>\nint f(void);" });
  for (const args of [["a.h", "-Iinc"], ["windows.h"]]) {
    const { stderr } = h2bqn(folder, [...args, "--target", "x86_64-windows"]);
    expect(stderr).toContain("--target x86_64-windows-gnu");
  }
});

testIf(has.mingw)("check looks for symbols in a DLL and in the system's", () => {
  const folder = folderWith({
    "a.h": "int here(void), hidden(void); extern int data; unsigned long GetTickCount(void);",
    "a.c":
      "__declspec(dllexport) int here(void) { return 1; } __declspec(dllexport) int data; int hidden(void) { return 2; }",
  });
  expect(spawn(folder, MINGW, ["-shared", "a.c", "-o", "Mine.dll"]).status).toBe(0);
  const missing = (...libraries) => {
    const { stderr } = check(folder, "a.h", ...libraries.map((name) => `-l${name}`));
    return stderr.match(/(?<=has no symbol |cannot load the library )\S+/g);
  };
  expect(missing("./Mine.dll")).toEqual(["hidden", "GetTickCount"]);
  expect(missing("mine", "KERNEL32.DLL")).toEqual(["hidden"]);
  expect(missing("kernel32", "nowhere")).toEqual(["nowhere"]);
});
