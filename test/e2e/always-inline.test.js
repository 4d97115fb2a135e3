// Functions that C always inlines and never emits, as many in MinGW's windows.h are.
import { folderWith } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const HEADER = `
#define FORCED extern __inline__ __attribute__((__always_inline__, __gnu_inline__))
int base(void);
int stepped(int x);
FORCED int stepped(int x) { return base() + x; }
static inline int stepped_twice(int x) { return stepped(stepped(x)); }
#define STEPPED_IN_PLACE(x) ((x) = stepped((int)(x)))
int also_in_library(int x);
int only_constants(int x);
#ifndef BUILDING
FORCED int also_in_library(int x) { return -x; }
FORCED int only_constants(int x) { __asm__ volatile("" : : "i"(x)); return 2 * x; }
#endif
int apply(int (*f)(int), int x);
#define NEGATED(x) apply(also_in_library, x)
`;
const SOURCE = `
#include "lib.h"
int base(void) { return 100; }
int also_in_library(int x) { return -x; }
int only_constants(int x) { return 2 * x; }
int apply(int (*f)(int), int x) { return f(x); }
`;

onPlatforms("functions that are always inlined", (on) => {
  on.bqnCases(() => {
    const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
    const library = on.buildLibrary(folder, "l", "-DBUILDING", "lib.c");
    on.generate(folder, "lib.h", "-l", library, "--shim", "-o", "l.bqn");
    on.generate(folder, "lib.h", "-l", library, "-o", "bare.bqn");
    return [folder, 'l‿bare ← •Import¨ "l.bqn"‿"bare.bqn"'];
  }, [
    ["l.Stepped 1", 101],
    ["l.Stepped_twice 1", 201],
    ["l.STEPPED_IN_PLACE l.ffi.InOut 1", [101, 101]],
    ["l.Apply l.stepped‿2", 102],
    ["⟨l.Also_in_library 3, bare.Also_in_library 3, l.NEGATED 3⟩", [-3, -3, -3]],
    ["l.Only_constants 4", 8],
    ["bare.Stepped 1", /^stepped: the symbol stepped is not in/],
  ]);
});
