import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { headerToFFI, parseFiles, parseHeader, toFFI, toReport } from "../../src/index.js";
import { TARGET_NAMES } from "../../src/model/api.js";
import { evaluateBqn, folderWith, has, testIf } from "../support/index.js";

const CLASHES = `
enum { item }; typedef int Item; enum ITem { I_TEM = 5, i_tem_ = 6, FREE }; extern int iTem; int it_em(char *out); int _item(void);
#define ITEM 2
int ffi(void), Fn(void), _3d(void), library(void), pointer(void);
extern int it_emRef;
#define NOTHING ((void *)0)
`;
const namesIn = (report) =>
  Object.fromEntries(report.bound.map(({ cName, bqnName }) => [cName, bqnName]));

test("clashing names are settled by precedence", async () => {
  expect(namesIn(toReport(await parseHeader(CLASHES)))).toEqual({
    it_em: "it_em",
    _item: "item_fn",
    iTem: "iTem_var",
    ITEM: "iTEM_const",
    ITem: "iTem_enum",
    Item: "item_type",
    item: "item_enumerator",
    I_TEM: "iTem_enum.i_TEM",
    i_tem_: "iTem_enum.i_tem__enumerator",
    FREE: "fREE",
    ffi: "ffi_fn",
    Fn: "fn",
    _3d: "c_3d",
    library: "library",
    pointer: "pointer",
    it_emRef: "it_emRef",
    NOTHING: "nOTHING",
  });
});

testIf(has.bqn).each(TARGET_NAMES)("they import, for %s", async (target) => {
  const folder = folderWith({ "l.bqn": await headerToFFI(CLASHES, { target }) });
  const expression =
    '⟨l.item_const, l.item_enum.i_tem, l.item_enum.free, l.free, l.ffi.IsNull l.nothing, l.ffi.Sizeof "long"⟩';
  expect(evaluateBqn(folder, 'l ← •Import "l.bqn"', [expression])).toEqual([
    [2, 5, 7, 7, 1, target.includes("windows") ? 4 : 8],
  ]);
});

test("--shim renames nothing, and --rename frees a name", async () => {
  const api = await parseHeader(
    "static inline int size(void) { return 1; }\n#define SIZE 2\nint fill(int *out);",
  );
  expect(namesIn(toReport(api)).SIZE).toBe(namesIn(toReport(api, { shim: true })).SIZE);
  expect(toFFI(api, { rename: { size: "measure", fill: "Pour" } })).toMatch(
    /^pour ⇐[^]*^pourRef ⇐[^]*^sIZE ⇐ 2/m,
  );
});

test("--compat has the predecessor's names", async () => {
  const text = await headerToFFI(
    "typedef struct { float x, y; } Vector2;\nconst char *name(void); int str(void);\n#if 0\n#define OFF 3\n#endif",
    { compat: true },
  );
  for (const line of [
    "v2 ⇐ vector2",
    'name ⇐ Fn "*char name"',
    "str_fn ⇐",
    "oFF ⇐ 3",
    "#INSERT-CUSTOM-RAYLIB-PATH-HERE",
  ])
    expect(text).toContain(line);
});

describe("filters", () => {
  const header =
    "#define API\nAPI int a_one(void); int a_two(void); MARK int b_one(void);\ntypedef enum { X, Y } a_kind; struct p { int n; };\nint a_use(struct p v);\n#define a_macro() b_one()";
  test.each([
    [{ only: "a_*" }, "X Y a_kind a_macro a_one a_two a_use"],
    [{ only: ["*_one", "X"] }, "X a_kind a_one b_one"],
    [{ skip: ["a_*", "p"] }, "b_one"],
    [{ prefix: ["API", "MARK"], skip: "?" }, "a_kind a_macro a_one b_one"],
  ])("%j", async (options, expected) => {
    const all = toReport(await parseHeader(header));
    const { bound, skipped } = toReport(await parseHeader(header, options), options);
    expect(
      bound
        .map(({ cName }) => cName)
        .sort()
        .join(" "),
    ).toBe(expected);
    expect(skipped.filter((entry) => !entry.harmless)).toEqual([]);
    expect(bound.length + skipped.length).toBe(all.bound.length + all.skipped.length);
  });
});

test("scope is the library's own headers, and --from adds more", async () => {
  const folder = folderWith({
    "inc/lib/main.h":
      '#include "quoted.h"\n#include <lib/angled.h>\n#include <lib/config.h>\n#include <other/dep.h>\n#include "stdio.h"\ndep_t top(FILE *f);',
    "inc/lib/quoted.h": "int quoted(void);",
    "inc/lib/angled.h": "int angled(void);",
    "arch/lib/config.h": "int config(void);",
    "inc/other/dep.h": "typedef short dep_t; typedef int unused_t; int dep(void);\n#define DEP 1",
  });
  const bound = async (options) => {
    const api = await parseFiles(["lib/main.h"], {
      I: [join(folder, "inc"), join(folder, "arch")],
      ...options,
    });
    return Object.keys(namesIn(toReport(api)))
      .sort()
      .join(" ");
  };
  expect(await bound({})).toBe("angled config quoted top");
  expect(await bound({ from: "other/*.h" })).toBe(
    "DEP angled config dep dep_t quoted top unused_t",
  );
});

test("heavily linked types keep the output small", async () => {
  const count = 200;
  const links = (i) =>
    Array.from({ length: 20 }, (_, k) => `struct n${(i * 7 + k) % count} *p${k};`).join(" ");
  const header = Array.from(
    { length: count },
    (_, i) => `struct n${i} { ${links(i)} }; struct n${i} *get${i}(void);`,
  ).join("\n");
  expect((await headerToFFI(header)).length).toBeLessThan(10 * header.length);
});
