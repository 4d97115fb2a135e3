// Callbacks into real libraries, from bindings that no compiler had a part in.
// whole-libraries.test.js does the same for a GTK signal, and for OpenGL through epoxy.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  bqnCases,
  describeIf,
  fixture,
  folderWith,
  gcc,
  h2bqn,
  has,
  hasPackage,
  ROOT,
} from "../support/index.js";

const IMPORT = '⟨ffi⟩ ← l ← •Import "lib.bqn"';

function withPackage(name, header, cases) {
  describeIf(has.bqn && hasPackage(name))(name, () => {
    bqnCases(() => {
      const folder = folderWith({ "page.txt": "größe ".repeat(5000) });
      const args = [header, "--pkg", name, "-o", "lib.bqn"];
      const { status, stderr } = h2bqn(folder, args, { env: { CC: "no-such-compiler" } });
      if (status !== 0) throw new Error(stderr);
      return [folder, IMPORT];
    }, cases);
  });
}

withPackage("libcurl", "curl/curl.h", [
  [
    `bytes ← "" ⋄ Write ← {𝕊 p‿·‿n‿·: bytes ∾↩ n ffi.Chars p ⋄ n}
     curl ← l.Curl_easy_init ⟨⟩
     l.Curl_easy_setopt ⟨curl, l.cURLOPT_URL, "file://"∾•wdpath∾"/page.txt"⟩
     "curl_write_callback" l.Curl_easy_setopt ⟨curl, l.cURLOPT_WRITEFUNCTION, write⟩
     code ← l.Curl_easy_perform curl
     ⟨code, ≠bytes, bytes ≡ •file.Bytes "page.txt"⟩`,
    [0, 40000, 1],
  ],
]);

withPackage("gsl", "gsl/gsl_integration.h", [
  [
    // Each power has a callback of its own, and none is released.
    `space ← l.Gsl_integration_workspace_alloc 100
     Integral ← {𝕊 n:
       f ← {Function ⇐ {𝕊 x‿·: x⋆n}}
       1⊑l.Gsl_integration_qags ⟨f, 0, 1, 0, 1e¯9, 100, space, ffi.Out ⟨⟩, ffi.Out ⟨⟩⟩
     }
     1e¯9 > ⌈´|(÷1+↕1000) - Integral¨ ↕1000`,
    1,
  ],
]);

describeIf(has.bqn && has.gcc)("bindings from the browser build", () => {
  bqnCases(async () => {
    const browser = await import(pathToFileURL(join(ROOT, "dist/browser.js")).href);
    const folder = folderWith();
    gcc(folder, "-shared", "-fPIC", "-pthread", fixture("pointers/pointers.c"), "-o", "libp.so");
    const header = readFileSync(fixture("pointers/pointers.h"), "utf8");
    const options = { lib: "./libp.so", target: "x86_64-linux" };
    writeFileSync(join(folder, "lib.bqn"), await browser.headerToFFI(header, options));
    return [folder, IMPORT];
  }, [
    ['api ← "engine_api" ffi.Functions l.Get_api ⟨⟩ ⋄ api.NameLength api.Create "four"', 4],
    ["⟨l.Apply ⟨×˜, 9⟩, l.Plus 3‿4⟩", [81, 7]],
    [
      'ffi.Help "Create"',
      "engine *(*Create)(const char *name);  # Makes an engine.\n  A member of engine_api",
    ],
    ['ffi.Help "engine_api.flip"', "point (*flip)(point p);\n  A member of engine_api"],
    ['(∧`≠⟜(@+10))⊸/ ffi.Help "l.flip"', "point flip(point p)"],
  ]);
});
