// Checked mode catches C using a call's copy after the call, or reading past its end.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  bqnCases,
  CHECKED,
  describeIf,
  fixture,
  folderWith,
  generate,
  has,
  hasPackage,
  spawn,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const IMPORT = '⟨ffi⟩ ← l ← •Import "lib.bqn"';
const kept = (call, origin) =>
  new RegExp(
    `^${call}: a pointer was kept to the copy of ${origin}, which has expired.*ffi\\.Copy`,
  );
const ITEMS = "argument 1 \\(items\\) of hold";

const folders = new Map();
function slips(on) {
  if (folders.has(on)) return folders.get(on);
  const folder = folderWith();
  const library = on.buildLibrary(folder, "slips", fixture("slips/slips.c"));
  on.generate(folder, fixture("slips/slips.h"), "-l", library, "-o", "lib.bqn");
  folders.set(on, folder);
  return folder;
}
function run(on, program) {
  writeFileSync(join(slips(on), "slip.bqn"), `${IMPORT}\n${program}`);
  return spawn(slips(on), on.bqn, ["slip.bqn"], { env: CHECKED });
}

onPlatforms(
  "a copy",
  (on) => {
    on.bqnCases(
      () => [slips(on), IMPORT],
      [
        ["l.Hold 1‿2‿3 ⋄ l.Held 1", kept("held", ITEMS)],
        ["l.Hold ffi.Out 3 ⋄ l.Held⎊0 1 ⋄ l.Held 2", kept("held", ITEMS)],
        ["l.Hold ffi.InOut ↕1e5 ⋄ l.Held 99999", kept("held", ITEMS)],
        ["l.Hold ⟨1⟩ ⋄ {l.Sum ⟨⟨𝕩⟩, 1⟩}¨ ↕1000 ⋄ l.Held 0", kept("held", ITEMS)],
        ["l.Hold_span ⟨1‿2, 2⟩ ⋄ l.Held 0", kept("held", "a list inside an argument of hold_span")],
        ['l.Hold ⟨1⟩ ⋄ "int" ffi.Read l.Held_pointer ⟨⟩', /ffi\.Read: a pointer was kept/],
        ['other ← ⟨⟩ •Import "lib.bqn" ⋄ other.Hold ⟨1⟩ ⋄ l.Held 0', /kept to the copy of .* hold/],
        ['l.Hold "int" ffi.Copy 1‿2‿3 ⋄ l.Held 1', 2],
        [
          "l.Sum ⟨1‿2‿3, 5⟩",
          /^sum: argument 1 \(items\): C read past the end of the list, which has 12 bytes/,
        ],
        [
          "l.Sum_in_place ⟨ffi.InOut 1‿2, 3⟩",
          /C read past the end of ffi.InOut, which has 8 bytes/,
        ],
        // Vector code may count on these being aligned to 16 bytes.
        ["{𝕊: l.Hold 𝕩 ⋄ 16|ffi.Address l.Held_pointer ⟨⟩}¨ ⟨↕4, ↕9, ffi.Out 9⟩", [0, 0, 0]],
        // C may read the zero after a list.
        ["l.Sum ⟨1‿2‿3, 4⟩", 6],
      ],
      [CHECKED],
    );

    test("is named even if the call then crashes", () => {
      const { signal, stderr } = run(on, "l.Hold ⟨1⟩ ⋄ l.Held_then_crash ⟨⟩");
      expect(signal).toBe("SIGSEGV");
      expect(stderr).toMatch(
        /call of held_then_crash\na pointer was kept to the copy of argument 1/,
      );
    });
    test("is named when the program reads it by itself", () => {
      const { stderr } = run(on, "l.Hold ⟨1⟩ ⋄ (l.Held_pointer ⟨⟩).Read 0");
      expect(stderr).toMatch(kept("h2bqn", ITEMS));
    });
    test("leaves a crash on another thread as it was", () => {
      const { signal, stderr } = run(on, "l.Hold ⟨1⟩ ⋄ l.Crash_on_thread ⟨⟩");
      expect(signal).toBe("SIGSEGV");
      expect(stderr).toMatch(/^h2bqn: the process crashed during a call of crash_on_thread\n/);
    });
  },
  (on) => !on.windows,
);

onPlatforms(
  "a copy",
  (on) => {
    test("cannot be read once it has expired", () => {
      const { status, stdout } = run(on, '•Out "held" ⊣ l.Hold 7‿7 ⋄ •Out "read" ⊣ l.Held 1');
      expect(stdout).toMatch(/^held/);
      expect([status === 0, /^read/m.test(stdout)]).toEqual([false, false]);
    });
  },
  (on) => on.target === "x86_64-windows-gnu",
);

function packageCases(name, header, setup, cases) {
  describeIf(has.bqn && hasPackage(name))(name, () => {
    const prepare = () => {
      const folder = folderWith({ "empty.txt": "" });
      generate(folder, header, "--pkg", name, "-o", "lib.bqn");
      return [folder, `${IMPORT}\n${setup}`];
    };
    bqnCases(prepare, cases, [CHECKED]);
  });
}

packageCases(
  "libcurl",
  "curl/curl.h",
  `Post ← {
    curl ← l.Curl_easy_init ⟨⟩
    l.Curl_easy_setopt ⟨curl, l.cURLOPT_URL, "file://"∾•wdpath∾"/empty.txt"⟩
    "*" l.Curl_easy_setopt ⟨curl, l.cURLOPT_POSTFIELDS, 𝕩⟩
    l.Curl_easy_perform curl
  }`,
  [
    ['Post "a=1"', kept("curl_easy_perform", "argument 3 of curl_easy_setopt")],
    ['Post "char" ffi.Copy "a=1"', 0],
  ],
);

packageCases(
  "fftw3",
  "fftw3.h",
  `Transform ← {𝕊 in‿out: l.Fftw_execute l.Fftw_plan_r2r_1d ⟨4, in, out, l.fFTW_R2HC, l.fFTW_ESTIMATE⟩}`,
  [
    [
      'Transform ⟨1‿2‿3‿4, 4 ffi.New "double"⟩',
      kept("fftw_execute", "argument 2 \\(in\\) of fftw_plan_r2r_1d"),
    ],
    ['Transform ⟨"double" ffi.Copy 1‿2‿3‿4, out ← 4 ffi.New "double"⟩ ⋄ out.Read 0', 10],
  ],
);
