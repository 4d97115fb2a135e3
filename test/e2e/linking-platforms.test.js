// How bindings find libraries on Windows, and on macOS as far as folders laid out here can show.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  h2bqn,
  has,
  hasPackage,
  testIf,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const error = (pattern) => ({ error: expect.stringMatching(pattern) });

onPlatforms(
  "a DLL",
  (on) => {
    const HEADER =
      "int next(void); extern int count; static inline int twice(void) { return 2 * next(); }";
    /** w.dll needs dep.dll, which needs deep.dll. All lie in `place`. */
    function built(place) {
      const folder = folderWith({
        "a.h": HEADER,
        "w.c": "int dep(void); int count; int next(void) { return ++count + dep(); }",
        "dep.c": "int deep(void); int dep(void) { return deep(); }",
        "deep.c": "int deep(void) { return 10; }",
      });
      mkdirSync(join(folder, place), { recursive: true });
      const build = (name, ...needed) =>
        on.cc(folder, "-shared", "-o", `${place}/${name}.dll`, `${name}.c`, ...needed);
      build("deep");
      build("dep", `${place}/deep.dll`);
      build("w", `${place}/dep.dll`);
      return folder;
    }
    const calls = (folder, file, ...expressions) =>
      on.evaluateBqn(folder, `l ← •Import "${file}"`, expressions);

    test.each(["sub", "é", "日本 🙂"])(
      "in the folder %s finds what it needs beside it",
      (place) => {
        const folder = built(place);
        on.generate(folder, "a.h", "-l", `${place}/w.dll`, "-o", "a.bqn");
        on.generate(folder, "a.h", "-l", "w", "--shim", "-o", `${place}/b.bqn`);
        const count = "(l.Count @).Read 0";
        expect(calls(folder, "a.bqn", "l.Next @", count)).toEqual([11, 1]);
        expect(calls(folder, `${place}/b.bqn`, "l.Next @", "l.Twice @", count)).toEqual([
          11, 24, 2,
        ]);
      },
    );

    test("may need one beside the bindings, and the message names one that is missing", () => {
      const folder = built("sub");
      on.generate(folder, "a.h", "-l", "sub/w.dll", "-o", "a.bqn");
      renameSync(join(folder, "sub/deep.dll"), join(folder, "deep.dll"));
      expect(calls(dirname(folder), `${basename(folder)}/a.bqn`, "l.Next @")).toEqual([11]);
      rmSync(join(folder, "deep.dll"));
      expect(calls(folder, "a.bqn", "l.Next @")).toEqual([
        error(/dep\.dll needs deep\.dll, which is not found/),
      ]);
    });

    test("may be named in capitals", () => {
      const folder = folderWith({ "a.h": "int MulDiv(int, int, int);" });
      on.generate(folder, "a.h", "-l", "KERNEL32.DLL", "-o", "a.bqn");
      const given = ["KERNEL32", "Kernel32.Dll", "C:\\WINDOWS\\SYSTEM32\\KERNEL32.DLL"];
      const modules = ["l", ...given.map((name) => `(⟨"${name}"⟩ •Import "a.bqn")`)];
      const products = modules.map((module) => `${module}.MulDiv 6‿14‿2`);
      expect(calls(folder, "a.bqn", ...products)).toEqual([42, 42, 42, 42]);
    });
  },
  (on) => on.target === "x86_64-windows-gnu",
);

// The bindings are told that they run on macOS, with `root` for its root. The libraries are ELF files.
describeIf(has.bqn && has.gcc)("on macOS", () => {
  // Spelt without quotes, since parts of the runtime are themselves in quotes.
  const DARWIN = "('d'‿'a'‿'r'‿'w'‿'i'‿'n')";

  function called(file, args, lines = "", source = "int which(void) { return 7; }") {
    const root = folderWith({ "a.h": "int which(void);", "a.c": source });
    const placed = (text) => text.replaceAll("@", root);
    mkdirSync(dirname(join(root, file)), { recursive: true });
    gcc(root, "-shared", "-fPIC", "a.c", "-o", file);
    const pc = folderWith({
      "demo.pc": `Name: demo\nDescription: d\nVersion: 1\n${placed(lines)}\n`,
    });
    const flags = ["a.h", ...args, "--target", "aarch64-macos", "-o", "a.bqn"];
    expect(h2bqn(root, flags, { env: { PKG_CONFIG_PATH: pc } }).status).toBe(0);
    const text = readFileSync(join(root, "a.bqn"), "utf8")
      .replaceAll("•platform.os", DARWIN)
      .replace(/(?<=\$)(?=\/(?:usr\/local|opt\/\w+)\/lib\$|\/System\$)/g, root);
    writeFileSync(join(root, "a.bqn"), text);
    // Checked mode would ask this machine for macOS's allocator.
    const options = { env: { HOME: join(root, "home"), H2BQN_CHECK: "" } };
    return evaluateBqn(root, 'l ← •Import "a.bqn"', ["l.Which @"], options)[0];
  }

  test.each([
    "usr/local/lib/libw.dylib",
    "usr/local/lib/libw.3.dylib",
    "opt/homebrew/lib/libw.dylib",
    "opt/local/lib/libw.dylib",
    "home/Library/Frameworks/w.framework/w",
    "System/Library/Frameworks/w.framework/w",
  ])("the name w finds %s", (file) => {
    expect(called(file, ["-lw"])).toBe(7);
  });

  testIf(hasPackage("zlib")).each([
    ["Libs: -framework Demo", "System/Library/Frameworks"],
    ["Libs: -Wl,-framework,Demo", "home/Library/Frameworks"],
    ["Libs: -F@/own -Wl,-framework -Wl,Demo", "own"],
    ["Cflags: -F@/own\nLibs: -weak_framework Demo", "own"],
  ])("%j finds the framework in %s", (lines, folder) => {
    expect(called(`${folder}/Demo.framework/Demo`, ["--pkg", "demo"], lines)).toBe(7);
  });

  // An indirect function stands in for a re-export: its address lies in the C library.
  test("a function that is another library's under a new name is found", () => {
    const source = `#include <unistd.h>
      static void *resolve(void) { return getpagesize; }
      int which(void) __attribute__((ifunc("resolve")));`;
    expect(called("usr/local/lib/libw.dylib", ["-lw"], "", source)).toBe(4096);
  });

  test("a library that is nowhere is named", () => {
    expect(called("elsewhere/libw.dylib", ["-lw"])).toEqual(error(/cannot load the library w /));
  });
});
