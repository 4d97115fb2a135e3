// What only Windows has, run by the CBQN that $BQN_WINDOWS names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { CHECKED, folderWith } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const isWindows = (on) => on.windows;
const hasHeaders = (on) => on.target === "x86_64-windows-gnu";

const HEADER = `
typedef struct { int values[8]; } thirty_two;
typedef struct { _Alignas(64) int value; } line;
typedef struct { _Alignas(4096) int value; } page;
int total(const thirty_two *all, int count);
void number(thirty_two *all, int count);
int off_by(const void *p, int alignment);
int line_value(const line *l);
int refuse(int code);
const char *refuse_with_text(const char *text, int *out);
int refuse_with_extras(int code, ...);
int refuse_around(int (*f)(void));
int fail(int code);
unsigned long last_error(void);
extern int refusals;
static inline int refuse_inline(int code) { return refuse(code); }
static inline __int128 quotient(__int128 a, __int128 b) { return a / b; }
`;
const SOURCE = `
#include <errno.h>
#include <windows.h>
#include "lib.h"
int refusals;
int total(const thirty_two *all, int count) { int sum = 0; while (count--) sum += all[count].values[7]; return sum; }
void number(thirty_two *all, int count) { while (count--) all[count].values[0] = count + 1; }
int off_by(const void *p, int alignment) { return (size_t)p % alignment; }
int line_value(const line *l) { return off_by(l, 64) ? -1 : l->value; }
int refuse(int code) { refusals++; SetLastError(code); return 0; }
const char *refuse_with_text(const char *text, int *out) { *out = 7; refuse(33); return text; }
int refuse_with_extras(int code, ...) { return refuse(code); }
int refuse_around(int (*f)(void)) { refuse(44); return f(); }
int fail(int code) { errno = code; return -1; }
unsigned long last_error(void) { return GetLastError(); }
`;

function built(on) {
  const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
  on.generate(
    folder,
    "lib.h",
    "-l",
    on.buildLibrary(folder, "l", "lib.c"),
    "--shim",
    "-o",
    "l.bqn",
  );
  return folder;
}

// In each of these, every function but `refuse` has its first call, and so is bound on the way.
const LAST_ERROR = [
  ["l.Refuse 5 ⋄ l.Last_error ⟨⟩", 5],
  ["l.Refuse_inline 6 ⋄ l.Last_error ⟨⟩", 6],
  ['l.Refuse_with_text ⟨"é", ffi.Out ⟨⟩⟩ ⋄ l.Last_error ⟨⟩', 33],
  ['"i32" l.Refuse_with_extras 8‿1 ⋄ l.Last_error ⟨⟩', 8],
  ["l.Refuse 9 ⋄ l.Refusals @ ⋄ l.Last_error ⟨⟩", 9],
  ['l.Refuse 10 ⋄ ffi.Free ffi.New "line" ⋄ l.Last_error ⟨⟩', 10],
  ["l.Refuse_around ⊑⟨{𝕊: l.Last_error ⟨⟩}⟩", 44],
  ['{•file.Exists "no-such-file" ⊣ l.Refuse 𝕩} ffi._lastError 11', [0, 11]],
  ["l.Refuse 12 ⋄ l.Last_error ffi._lastError ⟨⟩", [0, 0]],
  ["l.Fail ffi._errno 16", [-1, 16]],
];

const ALIGNMENT = [
  ["l.Total ⟨⟨⟨↕8⟩, ⟨1+↕8⟩⟩, 2⟩", 15],
  ["⊑¨⊑¨⊑l.Number ⟨ffi.Out 3, 3⟩", [1, 2, 3]],
  ['p ← "thirty_two" ffi.Copy ⟨⟨↕8⟩⟩ ⋄ r ← l.Total p‿1 ⋄ ffi.Free p ⋄ r', 7],
  ["l.Line_value¨ ⟨ffi.In {value⇐3}, ffi.In ⟨⟨4⟩⟩⟩", [3, 4]],
  ['ps ← ffi.New¨ 50⥊<"line" ⋄ r ← ⍷{l.Off_by 𝕩‿64}¨ ps ⋄ ffi.Free¨ ps ⋄ r', [0]],
  ['ps ← ffi.New¨ 50⥊<"page" ⋄ r ← ⍷{l.Off_by 𝕩‿4096}¨ ps ⋄ ffi.Free¨ ps ⋄ r', [0]],
  ['⍷ 64 ffi.Bytes ffi.New "line"', [0]],
];

// Checked mode reads the allocator's own records, and over-aligned memory has ours before it.
const MISTAKES = [
  ['p ← ffi.New "line" ⋄ ffi.Free¨ p‿p', /has freed already$/],
  ['⟨"int", ffi.New "line"⟩ ffi.Write ↕17', /it would go 4 bytes past/],
  [
    `ps ← {𝕩 ffi.New "int"}¨ sizes ← 300⥊1‿2‿7‿50‿3000‿2e5
     {ffi.Free 3e7 ffi.New "char" ⋄ ffi.Free 𝕩}¨ 5↑ps
     +´ 5↓ sizes {(𝕨+1)‿"int" {𝕨 ffi.Read 𝕩 ⋄ 0}⎊1 𝕩}¨ ps`,
    295,
  ],
];

onPlatforms(
  "a DLL of ours",
  (on) => {
    let folder;
    const prepare = () => [(folder ??= built(on)), '⟨ffi⟩ ← l ← •Import "l.bqn"'];
    on.bqnCases(prepare, [...LAST_ERROR, ...ALIGNMENT, ["l.Quotient 91‿7", 13]]);
    on.bqnCases(prepare, MISTAKES, [CHECKED]);

    test("the shim needs none of the compiler's DLLs, though it divides 128 bits", () => {
      const shim = readFileSync(join(prepare()[0], "l_shim.dll"), "latin1");
      expect(new Set(shim.match(/\blib[\w-]*\.dll/g))).toEqual(new Set(["libl.dll"]));
    });
  },
  isWindows,
);

onPlatforms(
  "windows.h, bound whole",
  (on) => {
    on.bqnCases(() => {
      const folder = folderWith({ "é𝕩.txt": "12345" });
      on.generate(folder, "windows.h", "-l", "kernel32", "-l", "user32", "-o", "w.bqn");
      return [folder, '⟨ffi⟩ ← w ← •Import "w.bqn"'];
    }, [
      ['⟨w.GetFileAttributesW "absent", w.GetLastError ⟨⟩⟩', [2 ** 32 - 1, 2]],
      ["start ← w.GetTickCount ⟨⟩ ⋄ w.Sleep 100 ⋄ start < w.GetTickCount ⟨⟩", 1],
      ['w.LstrlenW "Größe 𝕩"', 8],
      [
        `w.SetEnvironmentVariableW "NAME"‿"Größe 𝕩"
         ffi.Str ⊑⌽ w.GetEnvironmentVariableW ⟨"NAME", ffi.Out 20, 20⟩`,
        "Größe 𝕩",
      ],
      [
        `h‿found ← w.FindFirstFileW ⟨"*.txt", ffi.Out ⟨⟩⟩ ⋄ w.FindClose h
         ⟨nFileSizeLow, cFileName⟩ ← "WIN32_FIND_DATAW" ffi.Fields found
         ⟨nFileSizeLow, 3↑cFileName⟩`,
        [5, [0xe9, 0xd835, 0xdd69]],
      ],
      ["w.UnionRect ⟨ffi.Out ⟨⟩, ⟨0‿0‿1‿1⟩, ⟨2‿2‿3‿4⟩⟩", [1, [0, 0, 3, 4]]],
      ["w.PtInRect¨ ⟨⟨0‿0‿5‿5⟩⟩⊸∾∘<¨ ⟨1‿4, 1‿6⟩", [1, 0]],
      ["⟨w.mAX_PATH, w.HIWORD w.MAKELONG 1‿2, w.RGB 1‿2‿3⟩", [260, 2, 0x030201]],
      ['w.GetFileAttributesW ffi._lastError "absent/too"', [2 ** 32 - 1, 3]],
    ]);
  },
  hasHeaders,
);
