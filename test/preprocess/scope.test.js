// Which headers are bound beside the named ones, and what that does to names.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { parseFiles, parseHeader, toReport } from "../../src/index.js";
import {
  evaluateBqn,
  folderWith,
  generate,
  h2bqn,
  has,
  hasPackage,
  testIf,
} from "../support/index.js";

const namesIn = (report) =>
  Object.fromEntries(report.bound.map(({ cName, bqnName }) => [cName, bqnName]));
const boundBy = async (headers, options = {}) =>
  namesIn(toReport(await parseFiles(headers, options), options));
const listed = (names) => Object.keys(names).sort().join(" ");

/** What the command binds in `folder`, by C name. */
function boundIn(folder, args, env) {
  const { status, stderr } = h2bqn(folder, [...args, "-o", "o.bqn", "--report", "r.json"], { env });
  expect(status === 0 ? "" : stderr).toBe("");
  return namesIn(JSON.parse(readFileSync(join(folder, "r.json"), "utf8")));
}

for (const [header, pkg, wanted] of [
  ["poll.h", undefined, ["poll", "POLLIN", "pollfd"]],
  ["sys/socket.h", undefined, ["SOL_SOCKET", "SO_REUSEADDR", "socketpair"]],
  ["sys/ioctl.h", undefined, ["FIONREAD", "TIOCGWINSZ"]],
  ["sys/select.h", undefined, ["select", "fd_set", "timeval"]],
  ["time.h", undefined, ["tm", "timespec"]],
  ["arpa/inet.h", undefined, ["inet_pton", "htons", "AF_INET"]],
  ["ffi.h", "libffi", ["FFI_DEFAULT_ABI"]],
  ["glib.h", "glib-2.0", ["G_MAXINT"]],
  ["gtk/gtk.h", "gtk+-3.0", ["g_object_unref", "g_signal_connect", "G_MAXINT", "cairo_fill"]],
]) {
  testIf(has.gcc && (!pkg || hasPackage(pkg)))(`${header} has ${wanted.join(", ")}`, async () => {
    const bound = await boundBy([header], { pkg });
    expect(wanted.filter((name) => !bound[name])).toEqual([]);
    const strangers = ["printf", "malloc", "strlen", "INT_MAX", "__GLIBC__", "size_t"];
    expect(strangers.filter((name) => bound[name])).toEqual([]);
  });
}

testIf(has.gcc)("limits.h has the system's limits beside the compiler's", async () => {
  expect(Object.keys(await boundBy(["limits.h"]))).toEqual(
    expect.arrayContaining(["INT_MAX", "PATH_MAX", "NAME_MAX"]),
  );
});

test("a pattern that matches nothing gets a note", () => {
  const folder = folderWith({
    "a.h": '#include "b.h"\n#define API\nAPI int f(void), g(void);\nenum way { UP };',
    "b.h": "",
  });
  const notes = (flags) =>
    generate(folder, "a.h", "--strict", ...flags.split(" ")).stderr.match(/--\w+ ".*?"/g);
  expect(notes("--only f* --only way --skip g --prefix API --from b.h")).toBeNull();
  expect(notes("--only way --only F --skip up --prefix APi --from c.h")).toEqual([
    '--only "F"',
    '--skip "up"',
    '--prefix "APi"',
    '--from "c.h"',
  ]);
});

describe("a header that declares nothing", () => {
  const files = {
    "inc/dep.h": "#include <stdlib.h>\n#include <deeper.h>\nint dep(void);",
    "inc/deeper.h": "int deeper(void);",
    "inc/relay.h": "#pragma once\n#include <dep.h>",
    "mine.h": "int mine(void);",
  };
  test.each([
    ["stands for what it includes", "#include <dep.h>", "dep"],
    ["does so through another", "#include <relay.h>", "dep"],
    ["may hold settings", "#define WANT 1\n#include <dep.h>", "WANT dep"],
    ["means the C library only as a last resort", "#include <stdlib.h>\n#include <dep.h>", "dep"],
    ["stands for its own parts, if it has any", '#include <dep.h>\n#include "mine.h"', "mine"],
    ["is not one with constants", "#include <stdlib.h>\n#define KEY 3", "KEY"],
  ])("%s", async (_, text, expected) => {
    const folder = folderWith({ ...files, "top.h": text });
    expect(listed(await boundBy([join(folder, "top.h")], { I: join(folder, "inc") }))).toBe(
      expected,
    );
  });

  testIf(has.bqn && has.gcc)("gives bindings that call", () => {
    const folder = folderWith();
    generate(folder, "poll.h", "--strict", "-o", "p.bqn");
    expect(evaluateBqn(folder, 'p ← •Import "p.bqn"', ["⟨p.pollin, p.Poll ⟨@, 0, 0⟩⟩"])).toEqual([
      [1, 0],
    ]);
  });
});

test("a library's header is not the system's for having such a name", async () => {
  const folder = folderWith({ "regex.h": "#include <stdlib.h>\nint match(void);" });
  expect(listed(await boundBy(["regex.h"], { I: folder }))).toBe("match");
});

describe("related headers", () => {
  const files = {
    "top.h": `#include <topconfig.h>
      #define SIZE 2
      struct zone { int n; };
      int fill(int *out);
      int shared(void);
      typedef enum way my_way;
      enum { OPEN = 5 };`,
    "topconfig.h": `int size(void), Shared(void), shared(void), fillRef(void), open(void), spare(void);
      extern int zone;
      enum way { UP };
      static int lost;
      mystery_t broken(void);`,
  };

  test("take the suffix, whatever their kind", async () => {
    const folder = folderWith(files);
    const api = await parseFiles(["top.h"], { I: folder, rename: { SIZE: "spare" } });
    const entries = (options) =>
      toReport(JSON.parse(JSON.stringify(api)), options).bound.map(
        ({ kind, cName, bqnName }) => `${kind} ${cName} ${bqnName}`,
      );
    expect(entries({}).sort()).toEqual([
      "constant OPEN oPEN",
      "constant SIZE sIZE",
      "constant UP uP",
      "enum way way",
      "function Shared shared_fn",
      "function fill fill",
      "function fillRef fillRef_fn",
      "function open open_fn",
      "function shared shared",
      "function size size_fn",
      "function spare spare",
      "global zone zone_var",
      "type my_way my_way",
      "type zone zone",
    ]);
    expect(entries({ rename: { SIZE: "spare" } })).toContain("function spare spare_fn");
  });

  test("report their losses, and do not fail --strict", () => {
    const folder = folderWith(files);
    generate(folder, "top.h", "-I.", "--strict", "--report", "r.json");
    const { skipped } = JSON.parse(readFileSync(join(folder, "r.json"), "utf8"));
    expect(skipped.map(({ cName, related }) => [cName, related])).toEqual([
      ["lost", true],
      ["broken", true],
    ]);
  });

  testIf(has.gcc).each([
    ["-lui", "ui_show"],
    ["-lui -lm", "ui_show"],
    ["-lui -lobject-2.0", "object_unref ui_show"],
  ])("are those that %s links", (libs, expected) => {
    const folder = folderWith({
      "ui-3/ui.h": "#include <stdio.h>\n#include <object.h>\nvoid ui_show(void);",
      "base/object.h": "void object_unref(void *);",
      "ui.pc": `Name: ui\nDescription: ui\nVersion: 1\nCflags: -I\${pcfiledir}/ui-3 -I\${pcfiledir}/base\nLibs: ${libs}\n`,
    });
    expect(listed(boundIn(folder, ["ui.h", "--pkg", "ui"], { PKG_CONFIG_PATH: folder }))).toBe(
      expected,
    );
  });
});

test.each([
  ["#if 0\nint f(void);\n#endif", [], /define its macro with -D/],
  ["int f(void);", ["--only", "g"], /--only, --skip or --prefix leaves everything out/],
  ["static inline int f(void) { return 1; }", [], /add --shim/],
])("binding nothing of %j is an error that says what to try", (text, flags, advice) => {
  const { status, stdout, stderr } = h2bqn(folderWith({ "a.h": text }), ["a.h", ...flags]);
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(advice)]);
});

describe("standard types that a header assumes", () => {
  test.each([[true], [false]])("are supplied, with systemIncludes %s", async (systemIncludes) => {
    const header = "size_t put(FILE *to, uint16_t n, va_list rest);\n#define WHEN ((time_t)3)";
    const api = await parseHeader(header, { systemIncludes });
    expect(api.diagnostics.map(({ message }) => message.match(/^\w+|\w+\.h/g).join(" "))).toEqual([
      "size_t stddef.h",
      "FILE stdio.h",
      "uint16_t stdint.h",
      "va_list stdarg.h",
      "time_t time.h",
    ]);
    expect(listed(namesIn(toReport(api)))).toBe("WHEN put");
  });

  test("stay unknown where their header is absent", async () => {
    const api = await parseHeader("void jump(jmp_buf *to, size_t n);", { systemIncludes: false });
    expect(api.diagnostics.map(({ message }) => message)).toEqual([
      "size_t is used before it is declared, so stddef.h is read first",
      "unknown type jmp_buf",
    ]);
  });

  test("are not supplied over the library's own", async () => {
    const api = await parseHeader("void f(FILE *p);\ntypedef short FILE;");
    expect(api.unit.headers).toHaveLength(1);
  });
});

testIf(has.gcc)("Nix's flags give folders and macros, also to the compiler", () => {
  const folder = folderWith({
    "store/a-dev/include/a.h": "#include <late.h>\n#ifdef WIDE\nlate_t wide(void);\n#endif",
    "store/b-dev/include/late.h": "typedef long late_t;",
    "cc/nix-support/libc-cflags": "-B/nowhere -idirafter store/b-dev/include\n",
  });
  const flags = ` -frandom-seed=x -isystem ${folder}/store/a-dev/include -DWIDE`;
  expect(
    listed(boundIn(folder, ["a.h", "--strict"], { NIX_CFLAGS_COMPILE: flags, NIX_CC: "cc" })),
  ).toBe("wide");
  const env = { NIX_CFLAGS_COMPILE: `${flags} -Istore/b-dev/include` };
  expect(h2bqn(folder, ["check", "a.h"], { env }).stderr).toMatch(
    /confirms [1-9]\d* facts and disputes 0/,
  );
});

describe("macOS, on folders laid out like an SDK", () => {
  const frameworks = "sdk/System/Library/Frameworks";
  const files = {
    "sdk/usr/include/stdio.h": "#include <_stdio.h>",
    "sdk/usr/include/_stdio.h": "int puts(const char *);",
    "sdk/usr/include/errno.h": "#include <sys/errno.h>",
    "sdk/usr/include/sys/cdefs.h": "#define __DARWIN_UNIX03 1",
    "sdk/usr/include/sys/errno.h":
      "#include <sys/cdefs.h>\n#include <sys/_types/_errno_t.h>\n#define EAGAIN 35",
    "sdk/usr/include/sys/_types/_errno_t.h": "typedef int errno_t;",
    "sdk/usr/include/arpa/inet.h": "#include <sys/_endian.h>\nunsigned inet_addr(const char *);",
    "sdk/usr/include/sys/_endian.h": "#define htons(x) ((unsigned short)((x) << 8 | (x) >> 8))",
    [`${frameworks}/OpenGL.framework/Headers/gl.h`]:
      "#include <stdio.h>\n#include <OpenGL/types.h>\nvoid glClear(GLbitfield);",
    [`${frameworks}/OpenGL.framework/Headers/types.h`]: "typedef unsigned GLbitfield;",
    [`${frameworks}/Fast.framework/Headers/Fast.h`]: "#include <inner/inner.h>\nint fast(void);",
    [`${frameworks}/Fast.framework/Frameworks/inner.framework/Headers/inner.h`]: "int inner(void);",
    "mine/Mine.framework/Headers/Mine.h": "int mine(void);",
    "mine.pc": "Name: m\nDescription: m\nVersion: 1\nCflags: -F${pcfiledir}/mine\n",
    "bin/xcrun": '#!/bin/sh\n[ "$1" = --show-sdk-path ] && echo "$PWD/sdk"\n',
  };
  const target = ["--target", "aarch64-macos", "--strict"];

  test.each([
    [["errno.h"], "EAGAIN errno_t"],
    [["arpa/inet.h"], "htons inet_addr"],
    [["OpenGL/gl.h"], "GLbitfield glClear"],
    [["Fast/Fast.h"], "fast inner"],
    [["Mine/Mine.h", "-Fmine"], "mine"],
  ])("%j binds %s", (args, expected) => {
    expect(listed(boundIn(folderWith(files), [...args, ...target], { SDKROOT: "sdk" }))).toBe(
      expected,
    );
  });

  testIf(has.gcc)("xcrun names the SDK, and pkg-config a folder of frameworks", () => {
    const folder = folderWith(files);
    chmodSync(join(folder, "bin/xcrun"), 0o755);
    const env = { SDKROOT: "", PATH: `${folder}/bin:${process.env.PATH}`, PKG_CONFIG_PATH: folder };
    const args = ["OpenGL/gl.h", "Mine/Mine.h", "--pkg", "mine", ...target];
    expect(listed(boundIn(folder, args, env))).toBe("GLbitfield glClear mine");
  });
});
