// Wide text, whole BQN values, and arrays that run past the end of their struct.
import { folderWith } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const HEADER = `
#include <stddef.h>
#include <stdint.h>
typedef uint_least16_t char16_t;
typedef uint_least32_t char32_t;
const wchar_t *label(void);
const char16_t *label16(void);
const char32_t *label32(void);
const wchar_t *no_label(void);
const wchar_t *const *labels(void);
int is_label(const wchar_t *text);
int is_label16(const char16_t *text);
int is_label32(const char32_t *text);
int second_is_label(const char16_t **texts);
void write_label(wchar_t *out);
void capitalize(char16_t *text);
typedef struct { char16_t name[9]; const char16_t *title; } tag;
int is_tag(const tag *t);

typedef uint64_t BQNV;
typedef BQNV value;
value second(BQNV a, int n, BQNV b);
BQNV through(BQNV (*f)(BQNV), BQNV x);
uint64_t plain(uint64_t x);
void *second_address(void);

typedef struct { int count; short parts[1]; } path;
typedef struct { short x, y; } spot;
typedef struct { int kind; struct { int count; spot at[1]; } inner; } nested;
typedef struct { int kind; union { short small[1]; int large[1]; }; } either;
typedef struct { short parts[1]; short after; } middle;
typedef struct { path first; int after; path *next; } holder;
typedef struct { int count; short parts[2]; } pair;
void *numbers(void);
`;

const SOURCE = `
#include "lib.h"
#include <string.h>
#define TEXT "Größe 𝕩"
#define SAME(text, literal) !memcmp(text, literal, sizeof literal)
const wchar_t *label(void) { return L"" TEXT; }
const char16_t *label16(void) { return u"" TEXT; }
const char32_t *label32(void) { return U"" TEXT; }
const wchar_t *no_label(void) { return 0; }
const wchar_t *const *labels(void) { static const wchar_t *const all[] = {L"", L"" TEXT, 0}; return all; }
int is_label(const wchar_t *text) { return SAME(text, L"" TEXT); }
int is_label16(const char16_t *text) { return SAME(text, u"" TEXT); }
int is_label32(const char32_t *text) { return SAME(text, U"" TEXT); }
int second_is_label(const char16_t **texts) { return is_label16(texts[1]); }
void write_label(wchar_t *out) { memcpy(out, label(), sizeof L"" TEXT); }
void capitalize(char16_t *text) { text[0] -= 32; }
int is_tag(const tag *t) { return is_label16(t->name) + is_label16(t->title); }

value second(BQNV a, int n, BQNV b) { return n ? b : a; }
BQNV through(BQNV (*f)(BQNV), BQNV x) { return f(x); }
void *second_address(void) { return second; }
uint64_t plain(uint64_t x) { return x + 1; }

void *numbers(void) { static _Alignas(8) short all[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}; return all; }
`;

const TEXT = "Größe 𝕩";

onPlatforms("text and values", (on) => {
  on.bqnCases(() => {
    const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
    const library = on.buildLibrary(folder, "l", "lib.c");
    on.generate(folder, "lib.h", "-l", library, "--shim", "-o", "l.bqn");
    const setup = `⟨ffi⟩ ← l ← •Import "l.bqn"
      text ← "${TEXT}"
      At ← {(𝕨 ffi.View l.Numbers ⟨⟩).Get 𝕩}`;
    return [folder, setup];
  }, [
    ["ffi.Str¨ ⟨l.Label ⟨⟩, l.Label16 ⟨⟩, l.Label32 ⟨⟩, l.No_label ⟨⟩⟩", [TEXT, TEXT, TEXT, null]],
    ["⟨3 ffi.Str l.Label ⟨⟩, 8 ffi.Str l.Label16 ⟨⟩, 0 ffi.Str l.Label ⟨⟩⟩", ["Grö", TEXT, []]],
    ["ffi.Strs l.Labels ⟨⟩", [[], TEXT]],
    ["⟨l.Is_label text, l.Is_label16 text, l.Is_label32 text⟩", [1, 1, 1]],
    ['⟨l.Is_label16 "char16_t" ffi.Copy text, l.Is_label16 ffi.In text∾@⟩', [1, 1]],
    ['l.Second_is_label ⟨"a", text⟩', 1],
    ["l.Is_tag ⟨text‿text⟩", 2],
    ['l.Is_tag ⟨⟨text∾"𝕩", text⟩⟩', /field name: expected a list of 9/],
    ['ffi.Str ("tag" ffi.Fields "tag" ffi.Copy ⟨text‿text⟩).name', TEXT],
    ["ffi.Str ⊑l.Write_label ffi.Out 20", TEXT],
    ['p ← 20 ffi.New "wchar_t" ⋄ l.Write_label p ⋄ ffi.Str p', TEXT],
    ['⊑l.CapitalizeRef "a𝕩b"', "A𝕩b"],
    ['@-˜ffi.Str "char16_t" ffi.Copy 55349‿65', [55349, 65]],
    ['ffi.Str "uint8_t" ffi.Copy •ToUTF8 text', TEXT],

    ['l.Second ⟨"one", 1, ⟨2‿3, "four"⟩⟩', [[2, 3], "four"]],
    ["(l.Second ⟨{n⇐5}, 0, @⟩).n", 5],
    ['l.Through ⟨⌽∾⊑, "abc"⟩', "cbaa"],
    ['l.Through ⟨"BQNV (*)(BQNV x)" ffi.Callback ⊑⟨⌽⟩, "abc"⟩', "cba"],
    ['f ← "BQNV (*)(BQNV, int, BQNV)" ffi.Function l.Second_address ⟨⟩ ⋄ F 2‿1‿"b"', "b"],
    ["l.Plain 1", 2],

    ['"path"⊸At¨ "parts[0]"‿"parts[5]"‿"parts"', [2, 7, [2]]],
    ['"nested" At "inner.at[2].y"', 9],
    ['⟨"either" At "small[3]", "path" ffi.Offsetof "parts[3]"⟩', [5, 10]],
    ['v ← "path" ffi.View 4 ffi.New "path" ⋄ "parts[4]" v.Set 8 ⋄ (v.Ptr "parts").Read 4', 8],
    [
      'v ← "holder" ffi.View ffi.New "holder" ⋄ "next" v.Set l.Numbers ⟨⟩ ⋄ v.Get "next.parts[3]"',
      5,
    ],
    ['"middle" At "parts[1]"', /from 0 to 0/],
    ['"holder" At "first.parts[1]"', /from 0 to 0/],
    ['"pair" At "parts[2]"', /from 0 to 1/],
    ['("path" ffi.View ⟨1, ⟨2⟩⟩).Get "parts[9]"', /a value has no elements past its end/],
  ]);
});
