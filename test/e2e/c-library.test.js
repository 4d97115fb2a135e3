// Everyday uses of the C library, and the slips that a newcomer makes with it.
import { expect, test } from "@jest/globals";
import { bqnCases, describeIf, folderWith, generate, has } from "../support/index.js";

const HEADER = `
#include <stddef.h>
typedef struct { char *data; const char *text; unsigned char key[2]; char name[4]; } stream;
typedef struct { int kind; stream at; } event;
#define SIZE size_t
#define STREAM_POINTER const stream *
#define EXPORTED extern int
#define event_data at.data
#define IS_QUIT(e) ((e)->kind == 1)
`;
const LIBC = ["string.h", "stdlib.h", "unistd.h", "sys/stat.h"];
// Allocates and frees, so that a dangling pointer would show other bytes.
const CHURN = '•Fmt¨↕200 ⋄ ffi.Free¨ {"char" ffi.Copy 𝕩⥊"#"}¨↕80';

describeIf(has.bqn && has.gcc)("bindings of the C library", () => {
  const prepare = () => {
    const folder = folderWith({ "own.h": HEADER });
    generate(folder, ...LIBC, "own.h", "-o", "c.bqn");
    return [folder, '⟨ffi⟩ ← c ← •Import "c.bqn" ⋄ v ← "stream" ffi.View ffi.New "stream"'];
  };
  bqnCases(prepare, [
    // A string's line comes first, and so is the one that has no guard.
    ['c.Strlen¨ ⟨"é⌽", 97‿98‿0, "", "abc"⟩', [5, 2, 0, 3]],
    ['c.Strlen¨ ⟨2‿2⥊"é⌽ab", "é⌽"⟩', [7, 5]],
    [`c.Atoi "1" ⋄ c.Atoi '1'`, /expected a string or a pointer, got '1'/],
    ['c.Atol "1" ⋄ c.Atol @', /NULL/],
    [`p ← c.Strrchr "hello world"‿119 ⋄ ${CHURN} ⋄ ffi.Str p`, "world"],
    [`p ← c.Strchr "hello world"‿119 ⋄ q ← c.Strchr p‿108 ⋄ ${CHURN} ⋄ ffi.Str q`, "ld"],
    [`·‿⟨end⟩ ← c.StrtolRef ⟨"12abc", ⟨ffi.null⟩, 10⟩ ⋄ ${CHURN} ⋄ ffi.Str end`, "abc"],
    [`{p ← c.Strtok 𝕩‿"," ⋄ ${CHURN} ⋄ ffi.Str p}¨ "a,b,c"‿@‿@‿@`, ["a", "b", "c", null]],

    ['+´ {c.Strlen (0=150|𝕩)⊑⟨"abc", 1‿2⟩}¨ ↕600', 3 * 596 + 2 * 4],

    ['"data" v.Set @+65‿200 ⋄ 3 ffi.Bytes v.Get "data"', [65, 200, 0]],
    ['"text" v.Set "é" ⋄ 3 ffi.Bytes v.Get "text"', [195, 169, 0]],
    ['"key" v.Set @+200‿255 ⋄ v.Get "key"', [200, 255]],
    ['"name" v.Set "é!" ⋄ ffi.Str v.Get "name"', "é!"],
    ['∾ 2 ffi.Bytes¨ "char"‿"const char" ffi.Copy¨ <"é"', [233, 0, 195, 169]],
    ['ffi.Zero "div_t"', [0, 0]],
    ['⊑ c.StatRef ⟨"/", ⟨ffi.Zero "struct stat"⟩⟩', 0],
    ['ffi.Sizeof¨ "SIZE"‿"STREAM_POINTER"', [8, 8]],
    ['ffi.Sizeof "EXPORTED"', /there is no type EXPORTED/],

    ["c.IS_QUIT 1", /^IS_QUIT: expected a pointer, got 1/],
    ['c.Strcmp "ab"', /^strcmp: expected a list of 2 arguments, got "ab"/],
    ['c.Strlen ⟨"abc"⟩', /A single argument is not put in a list/],
    ["c.Abs {a⇐1}", /got a namespace/],
    ['"div_t" ffi.Copy 1‿2', /even a single one inside ⟨⟩/],
    ['v.Set "name"‿"a"', /takes the member on its left/],
    ['("m" •Import "c.bqn").Abs ¯2', 2],
    ['(⟨"absent"⟩ •Import "c.bqn").Abs 1', /\(libabsent\.so: cannot open shared object file/],
  ]);
});

test("the command points out clashes, member macros and a misplaced library path", () => {
  const folder = folderWith({
    "a.h": `${HEADER}enum kind { QUIT }; void quit(void);`,
    "liba.so": "",
    "out/keep": "",
  });
  const { stderr } = generate(folder, "a.h", "-l", "./liba.so", "-o", "out/a.bqn");
  expect(stderr).toContain("names clash: QUIT is kind.qUIT\n");
  expect(stderr).toContain("event_data: it stands for a member; give ffi.View the path at.data");
  expect(stderr).toContain("--lib ./../liba.so");
});
