// What the warnings say of macros that a missing header might have defined.
import { expect, test } from "@jest/globals";
import { parseHeader } from "../../src/index.js";

const HEADER = `#ifndef MESH_H
#define MESH_H
#ifdef MESH_EARLY
#endif
#include INCLUDED
#ifndef MESH_API
#define MESH_API
#endif
#ifndef MESH_LIMIT
#define MESH_LIMIT 16
#endif
#if MESH_WIDE && !defined _WIN32
#define MESH_BITS 64
#else
#define MESH_BITS 32
#endif
#if MESH_BITS == 64
typedef double real;
#else
typedef float real;
#endif
#define ROW_BYTES (3 * sizeof(real))
struct point { real x; };
struct batch { int items[MESH_LIMIT]; };
struct counter {
  int n;
#ifdef MESH_STATS
  long calls;
#endif
};
real norm(struct point *p);
int count(void);
#ifdef MESH_EXTRAS
int extra(void);
#endif
#endif`;

async function guesses(included, cflags) {
  const options = { filename: "mesh/mesh.h", define: { INCLUDED: included }, cflags };
  const { diagnostics } = await parseHeader(HEADER, options);
  const pattern = /^(\w+) is taken as undefined, though the missing .* may define it; (.*)/;
  return Object.fromEntries(
    diagnostics.slice(1).map(({ message }) => pattern.exec(message).slice(1)),
  );
}

test.each(['"settings.h"', "<mesh/generated.h>", "<mesh_build.h>", "<config.h>"])(
  "after %s, each guess is named with what hangs on it",
  async (included) => {
    expect(await guesses(included)).toEqual({
      MESH_LIMIT: "batch, MESH_LIMIT may be wrong",
      MESH_WIDE: "real, point, norm, MESH_BITS, ROW_BYTES may be wrong",
      MESH_STATS: "counter may be wrong",
      MESH_EXTRAS: "declarations may be left out for that",
    });
  },
);

test("what a branch that is not taken would define or pack hangs on it too", async () => {
  const text = `#include "config.h"
    #define N 4
    #ifdef WIDE
    #undef N
    #define N 8
    #endif
    struct sized { int a[N]; };
    #ifdef PACKED
    #pragma pack(1)
    #endif
    struct tight { char a; int b; };`;
  const { diagnostics } = await parseHeader(text);
  expect(diagnostics.slice(1).map(({ message }) => message.replace(/ is taken.*;/, ":"))).toEqual([
    "WIDE: sized, N may be wrong",
    "PACKED: tight may be wrong",
  ]);
});

test("-D and -U settle them", async () => {
  const flags = "-DMESH_WIDE=0 -UMESH_LIMIT -UMESH_STATS";
  expect(Object.keys(await guesses('"settings.h"', flags))).toEqual(["MESH_EXTRAS"]);
});

test.each(["<other_library.h>", "<sys/nothing.h>"])("%s is not the library's", async (included) => {
  expect(await guesses(included)).toEqual({});
});
