// ffi._errno and ffi._scope. The allocator and the shim's pool judge what a scope has freed.
import {
  bqnCases,
  describeIf,
  folderWith,
  gcc,
  generate,
  has,
  UNCHECKED,
} from "../support/index.js";

const HEADER = `
#include <stddef.h>
int fail(int code);
int succeed(void);
int peek(void);
const char *fail_with_text(const char *text, int *out);
int fail_around(int (*f)(void));
int fail_with_extras(int code, ...);
#define FAIL_THEN_SUCCEED(code) (fail(code) + succeed())
const char *find(const char *text, int letter);
int call(int (*f)(void));
size_t allocated(void);
`;
const SOURCE = `
#include <errno.h>
#include <malloc.h>
#include <string.h>
#include "lib.h"
int fail(int code) { errno = code; return -1; }
int succeed(void) { return 0; }
int peek(void) { return errno; }
const char *fail_with_text(const char *text, int *out) { *out = 7; errno = EDOM; return text; }
int fail_around(int (*f)(void)) { errno = EBUSY; return f(); }
int fail_with_extras(int code, ...) { return fail(code); }
const char *find(const char *text, int letter) { return strchr(text, letter); }
int call(int (*f)(void)) { return f(); }
size_t allocated(void) { struct mallinfo2 info = mallinfo2(); return info.uordblks + info.hblkhd; }
`;

function library(setup) {
  const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
  gcc(folder, "-shared", "-fPIC", "lib.c", "-o", "liblib.so");
  generate(folder, "lib.h", "-l", "./liblib.so", "--shim", "-o", "lib.bqn");
  generate(folder, "unistd.h", "-o", "c.bqn");
  return [folder, `⟨ffi⟩ ← l ← •Import "lib.bqn"\n${setup}`];
}

describeIf(has.bqn && has.gcc)("ffi._errno", () => {
  const setup = `
    Disturb ← {•file.Exists "no-such-file" ⋄ 𝕩}
    l.Fail 1 ⋄ lent ← l.FindRaw ⟨"key="∾•Repr 12345, '='-@⟩`;
  bqnCases(
    () => library(setup),
    [
      // This function was in use before the first ffi._errno.
      ["{Disturb l.Fail 𝕩} ffi._errno 16", [-1, 16]],
      ['{𝕊: "xyz="∾•Repr 54321}¨ ↕99 ⋄ ffi.Str lent', "=12345"],
      ["l.Fail 5 ⋄ l.Succeed ffi._errno ⟨⟩", [0, 0]],
      ["l.Peek∘Disturb ffi._errno ⟨⟩", [0, 0]],
      ['l.Fail_with_text ffi._errno ⟨"é", ffi.Out ⟨⟩⟩', [["é", 7], 33]],
      ["l.FAIL_THEN_SUCCEED ffi._errno 9", [-1, 9]],
      ['"i32" l.Fail_with_extras ffi._errno 4‿1', [-1, 4]],
      ["F ← {𝕊: l.Succeed ⟨⟩} ⋄ l.Fail_around ffi._errno f", [0, 16]],
      ["l.Fail ffi._errno ffi._errno 3", [[-1, 3], 3]],
      ['l.Fail ffi._errno⎊0 "x" ⋄ l.Fail ffi._errno 2', [-1, 2]],
      ['l.Fail ffi._errno "x"', /^fail: argument 1/],
      ['(•Import "c.bqn").Close ffi._errno ¯1', [-1, 9]],
      ["l.Fail ffi._lastError 1", /only Windows has GetLastError/],
    ],
  );
});

describeIf(has.bqn && has.gcc)("ffi._scope", () => {
  const setup = `
    Big ← {𝕊: 1e6 ffi.New "char"}
    Used ← {𝕊: ⌊0.5+1e6÷˜l.Allocated ⟨⟩}
    _kept ← {before ← Used @ ⋄ 𝔽 𝕩 ⋄ (Used @) - before}`;
  bqnCases(
    () => library(setup),
    [
      ["2 + ffi._scope 3", 5],
      ["{Big 𝕩 ⋄ ⟨1, 2⟩!0} ffi._scope⎊•CurrentError @", [1, 2]],
      ["+´ {n ← 𝕩 ⋄ F ← {𝕊: n} ⋄ l.Call ffi._scope f}¨ ↕1000", 499500],
      ["F ← {𝕊: 1} ⋄ l.Call f ⋄ l.Call ffi._scope f ⋄ ffi.Release f", 1],
      ["F ← {𝕊: 1} ⋄ {l.Call 𝕩 ⋄ ffi.Release 𝕩} ffi._scope f ⋄ ffi.Release f", 0],
      ["70 > (Big ffi._scope¨) _kept ↕200", 1],
    ],
  );
  // Checked mode holds some freed memory back, so the allocator cannot judge these there.
  bqnCases(
    () => library(setup),
    [
      ["⟨Big _kept @, Big ffi._scope _kept @⟩", [1, 0]],
      ['"int"⊸ffi.Copy ffi._scope _kept ↕1e6', 0],
      ['"char *"⊸ffi.Copy ffi._scope _kept 3⥊<1e6⥊"a"', 0],
      ['{Big 𝕩 ⋄ !"stop"} ffi._scope⎊0 _kept @', 0],
      ["{ffi.Free Big 𝕩 ⋄ Big 𝕩} ffi._scope _kept @", 0],
      ["{ffi.Free ffi._scope Big 𝕩} ffi._scope _kept @", 0],
      ["{before ← Used @ ⋄ Big 𝕩 ⋄ Big ffi._scope 𝕩 ⋄ (Used @) - before} ffi._scope @", 1],
    ],
    [UNCHECKED],
  );
});
