import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { bqnCases, describeIf, evaluateBqn, folderWith, generate, has } from "../support/index.js";

const FILES = {
  "other/clock.h": "typedef long ticks;\nstruct moment { ticks when; };",
  "db.h": `#include <clock.h>
#define DB_VERSION "1 # 2" /* As text */
#define DB_MOST 4
#define db_least 1
typedef struct db db;
/** A row. */
typedef struct db_row_s {
  int id; ///< Its key
  unsigned seen : 1;
} db_row, *db_row_ptr;
typedef enum {
  DB_FAST, /**< Risky */
  DB_SAFE = 5,
  DB_OPEN
} db_mode;
typedef int (*db_visit)(const db_row *row, void *data);
/**
 * \\ingroup files
 * \\brief Opens \\p path.
 * \\param[out] out The handle
 */
int db_open(const char *path, db **out, db_mode mode);
void db_each(db *, db_visit visit, struct moment *since);
const char *db_version(void);
int abs(int value);
#define db_abs abs
#define db_quick(path, out) db_open(path, out, DB_FAST)
extern int db_count;
static inline int db_one(void) { return 1; }
`,
};

function prepare(...flags) {
  const folder = folderWith(FILES);
  generate(folder, "db.h", "-Iother", "-o", "db.bqn", ...flags);
  return [folder, '⟨ffi⟩ ← l ← •Import "db.bqn"'];
}

const OPEN = `int db_open(const char *path, db **out, db_mode mode)
  In BQN: db_open, db_openRef
  Opens path.
  out (out): The handle`;
const ROW = `struct db_row_s
  In BQN: db_row_s
  A row.
   int id;  # Its key
   unsigned int seen : 1;`;

describeIf(has.bqn)("ffi.Help on an opaque type and a variadic function", () => {
  bqnCases(() => {
    const header = "/** A file. */\ntypedef struct file_s file;\nint say(file *to, ...);";
    const folder = folderWith({ "a.h": header });
    generate(folder, "a.h", "-o", "a.bqn");
    return [folder, '⟨ffi⟩ ← •Import "a.bqn"'];
  }, [
    ['ffi.Help "file"', "typedef struct file_s file\n  In BQN: file\n  A file.\nstruct file_s"],
    ['ffi.Help "say"', expect.stringMatching(/In BQN: say\n.*types of all the extras on the left/)],
  ]);
});

describeIf(has.bqn)("ffi.Help", () => {
  bqnCases(prepare, [
    ['ffi.Help "db_open"', OPEN],
    ['ffi.Help "DbOpenRef"', OPEN],
    [
      'ffi.Help "db_each"',
      expect.stringMatching(/\ntypedef int \(\*db_visit\)\(const db_row \*row, void \*data\)$/),
    ],
    ['ffi.Help "db_abs"', "int db_abs(int value)\n  In BQN: db_abs"],
    [
      'ffi.Help "db_quick"',
      `#define db_quick(path, out) db_open(path, out, DB_FAST)
  In BQN: db_quick, db_quickRef
int db_open(const char *path, db **out, db_mode mode)`,
    ],
    ['ffi.Help "db_count"', "int db_count\n  In BQN: db_count"],
    ['ffi.Help "db_most"', "DB_MOST = 4\n  In BQN: dB_MOST"],
    ['ffi.Help "db_least"', "#define db_least 1\n  In BQN: db_least"],
    ['ffi.Help "DB_VERSION"', '#define DB_VERSION "1 # 2"\n  In BQN: dB_VERSION_const\n  As text'],
    ['(ffi.Help "db_version_const") ≡ ffi.Help "DB_VERSION"', 1],
    ['ffi.Help "db_version"', "const char *db_version(void)\n  In BQN: db_version, db_versionRaw"],
    ['ffi.Help "struct db_row_s"', ROW],
    ['ffi.Help "db_row_ptr"', expect.stringContaining("\n   int id;  # Its key\n")],
    [
      'ffi.Help "const db_row *"',
      expect.stringMatching(/^typedef struct db_row_s db_row\n[^]*seen/),
    ],
    ['ffi.Help "struct moment"', "struct moment\n   ticks when;"],
    ['ffi.Help "ticks"', "typedef long ticks"],
    [
      'ffi.Help "db_mode"',
      `typedef enum {…} db_mode
  In BQN: db_mode
   DB_FAST = 0  # Risky
   DB_SAFE = 5
   DB_OPEN = 6`,
    ],
    ['ffi.Help "DB_FAST"', "DB_FAST = 0\n  In BQN: dB_FAST, db_mode.dB_FAST\n  Risky"],
    ['ffi.Help "DB_OPEN"', "DB_OPEN = 6\n  In BQN: db_mode.dB_OPEN"],
    ['ffi.Help "db_one"', expect.stringMatching(/^db_one is skipped: .*--shim/)],
    ['ffi.Help "db_eahc"', expect.stringMatching(/named db_eahc\. The nearest are db_each\b/)],
    ['ffi.Help "sio"', expect.stringMatching(/The nearest are db_version\b/)],
    ['ffi.Help "l.ffi._scope"', expect.stringMatching(/^l.ffi._scope is not from C.*bindings.md/)],
    ['(ffi.Help "ffi.db_open") ≡ ffi.Help "db_open"', 1],
    ['ffi.Help "zzz"', 'Nothing here is named zzz. Help "*" lists all'],
    ['ffi.Help "db_o*"', "db_open\nDB_OPEN\ndb_one (skipped)"],
    ['ffi.Help "*b*rsio*"', "db_version\nDB_VERSION (in BQN: dB_VERSION_const)"],
    ['ffi.Help "x*"', "No name matches x*"],
    ["ffi.Help 3", /^ffi.Help: expected a name as a string, got 3$/],
    ['l.Abs "x"', /\n {2}i32 abs\(i32 value\)\n {2}in C: int abs\(int value\)$/],
    ["l.Db_quick 1‿2‿3", /\n {2}in C: #define db_quick\(path, out\)/],
  ]);

  test("knows a name that --rename changed by both, and says what a filter left out", () => {
    const setup = prepare("--rename", "db_open=start", "--skip", "abs");
    const uses = ['ffi.Help "Start"', 'ffi.Help "db_open"', 'ffi.Help "abs"', 'l.Db_abs "x"'];
    expect(evaluateBqn(...setup, uses)).toEqual([
      OPEN.replace("db_open, db_openRef", "start, startRef"),
      OPEN.replace("db_open, db_openRef", "start, startRef"),
      "abs is skipped: it is left out by --skip",
      { error: expect.stringMatching(/in C: int db_abs\(int value\)$/) },
    ]);
  });

  test("gives the declarations that large bindings leave to their signatures", () => {
    const types = [
      "int ",
      "unsigned int ",
      "float ",
      "double ",
      "const char *",
      "pair ",
      "long ",
      "size ",
    ];
    const declarations = Array.from({ length: 512 }, (_, i) => {
      const [result, a, b] = [i >> 6, i >> 3, i].map((n) => types[n % 8]);
      return `${result}f${i}(${a}a, ${b}b)`;
    }).concat("void f512(void)", "int f513(int)");
    const header = `typedef struct { int x; } pair; typedef int size;\n${declarations.join(";\n")};`;
    const folder = folderWith({ "a.h": header });
    generate(folder, "a.h", "-o", "a.bqn");
    expect(readFileSync(join(folder, "a.bqn"), "utf8")).toMatch(
      /^f0 ⇐ Fn "[^"]*"$[^]*^f7 ⇐ .*#: int f7\(int a, size b\)$/m,
    );
    const [texts] = evaluateBqn(folder, 'l ← •Import "a.bqn"', ["{l.ffi.Help 'f'∾•Repr 𝕩}¨ ↕514"]);
    expect(texts.map((text) => text.split("\n")[0])).toEqual(declarations);
  });

  test("shows a declaration that differs between targets for each", () => {
    const header = "#ifdef _WIN32\nstruct s { short a; };\n#else\nstruct s { int a; };\n#endif";
    const folder = folderWith({ "a.h": header });
    generate(folder, "a.h", "--target", "all", "-o", "a.bqn");
    expect(evaluateBqn(folder, 'l ← •Import "a.bqn"', ['l.ffi.Help "s"'])).toEqual([
      "struct s\n  In BQN: s\n   int a;\n  On windows:\n  struct s\n   short a;",
    ]);
  });

  test("says so when the file has lost its comments or is gone, and errors still come", () => {
    const [folder, setup] = prepare();
    const path = join(folder, "db.bqn");
    const text = readFileSync(path, "utf8");
    const uses = ['ffi.Help "abs"', 'l.Abs "x"', "l.Abs ¯2"];
    const expected = [
      { error: expect.stringContaining("the comments of db.bqn") },
      { error: expect.stringMatching(/got "x"\n {2}i32 abs\(i32 value\)$/) },
      2,
    ];
    expect(evaluateBqn(folder, `${setup}\n•file.Remove "db.bqn"`, uses)).toEqual(expected);
    writeFileSync(path, text.replace(/^ *#.*\n/gm, ""));
    expect(evaluateBqn(folder, setup, uses)).toEqual(expected);
  });
});
