// Each mistake that H2BQN_CHECK=1 turns into an error, and right programs that look like them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  BQN,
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
import { onPlatforms, PLATFORMS } from "../support/platforms.js";

const checkedCases = (prepare, cases) => bqnCases(prepare, cases, [CHECKED]);

function bindings(...args) {
  const folder = folderWith();
  generate(folder, ...args, "-o", "lib.bqn");
  return folder;
}
const IMPORT = '⟨ffi⟩ ← l ← •Import "lib.bqn"';
const C_LIBRARY = [
  "stdlib.h",
  "stdio.h",
  "string.h",
  "time.h",
  "unistd.h",
  "wchar.h",
  "math.h",
  "sys/socket.h",
  "netinet/in.h",
];

const slips = new Map();
function slipsLibrary(on) {
  if (slips.has(on)) return slips.get(on);
  const folder = folderWith();
  const library = on.buildLibrary(folder, "slips", fixture("slips/slips.c"));
  on.generate(folder, fixture("slips/slips.h"), "-l", library, "--shim", "-o", "lib.bqn");
  slips.set(on, folder);
  return folder;
}

describeIf(has.bqn && has.gcc)("the C library", () => {
  const setup = `${IMPORT}
    Freed ← {p ← ffi.New 𝕩 ⋄ ffi.Free p ⋄ p}
    Four ← {𝕊: 4 ffi.New "int"}`;
  checkedCases(
    () => [bindings(...C_LIBRARY, "-l", "m", "-l", "c"), setup],
    [
      // C writes past the end.
      [
        'l.StrcpyRef ⟨"abc", "0123456789"⟩',
        /^strcpy: argument 1 \(__dest\): C wrote 8 bytes past the end of the list, which has 3 bytes\n/,
      ],
      ["l.Memset ⟨1‿2‿3, 7, 4⟩", /^memset: argument 1 .* 1 byte past the end of the list/],
      ['l.Memset ⟨"int" ffi.Out 2, 0, 9⟩', /1 byte past the end of ffi.Out, which has 8 bytes/],
      ['l.Memset ⟨"char" ffi.Out 0, 0, 1⟩', /1 byte past the end of ffi.Out, which has 0 bytes/],
      ['l.Memset ⟨"int" ffi.InOut 1‿2, 0, 60000⟩', /59992 bytes past the end of ffi.InOut/],
      ["l.Pipe ffi.Out 1", /^pipe: argument 1 .* 4 bytes past the end of ffi.Out/],
      ['l.Sprintf ⟨"ab", "%s", "long"⟩', /^sprintf: argument 1 .* past the end of the list/],
      ['l.Sscanf ⟨"abcdef", "%s", "char" ffi.Out 4⟩', /^sscanf: argument 3: C wrote 3 bytes/],
      [
        "l.Memset ⟨Four @, 0, 17⟩",
        /^memset: argument 1 \(__s\): C wrote 1 byte past the end of the 16 bytes from ffi.New\n/,
      ],
      ["l.Memset ⟨(Four @).Add 3, 0, 8⟩", /4 bytes past the end of the 16 bytes from ffi.New/],
      ['l.Strcat ⟨"char" ffi.Copy "ab", "c"⟩', /1 byte past the end of the 3 bytes from ffi.Copy/],
      ["p ← Four @ ⋄ l.Memset⎊0 p‿0‿17 ⋄ l.Memset p‿1‿16 ⋄ ffi.Free p", null],
      ["p ← Four @ ⋄ 4 p.Write 1 ⋄ ffi.Free p", /^ffi.Free: something has written 4 bytes past/],
      ["{4 (Four 𝕩).Write 1} ffi._scope @", /^ffi._scope: something has written 4 bytes past/],

      // A pointer to the wrong type.
      [
        'l.Modf ⟨1.5, ffi.New "float"⟩',
        /^modf: argument 2 \(__iptr\): expected a pointer to double, got one to float/,
      ],
      ['l.Frexp ⟨8, (2 ffi.New "short").Add 1⟩', /to int, got one to int16_t/],
      ['l.Frexp ⟨8, 4 ffi.New "char"⟩', /to int, got one to char/],
      ['l.Timegm ffi.New "div_t"', /to struct tm, got one to div_t/],
      ["l.Fclose l.Gmtime ⟨0⟩", /^fclose: argument 1 .* to \w*FILE, got one to struct tm/],
      ['l.Bind ⟨¯1, ffi.New "div_t", 8⟩', /to struct sockaddr, got one to div_t/],
      ['l.Bind ⟨¯1, ffi.New "struct sockaddr_in", 16⟩', -1],
      ['l.Frexp ⟨8, ffi.New "unsigned"⟩', 0.5],
      ['l.Frexp ⟨8, "int" ffi.Cast ffi.New "float"⟩', 0.5],
      ["l.Frexp ⟨8, l.Malloc 4⟩", 0.5],
      ['l.Strlen "int" ffi.Copy ⟨65⟩', 1],
      ['l.Timegm (ffi.Sizeof "struct tm") ffi.New "char"', -2209075200],

      // Memory that has been freed.
      [
        'l.Strlen Freed "char"',
        /^strlen: argument 1 \(__s\): it points to the 1 byte from ffi.New, which ffi.Free has freed\n/,
      ],
      ['l.Strlen (Freed "int[4]").Cast "u8"', /which ffi.Free has freed/],
      ["l.Strlen Four ffi._scope @", /which ffi._scope has freed/],
      ['l.Printf ⟨"%s", Freed "char"⟩', /^printf: argument 2: .* has freed/],
      ['l.Execv ⟨"/no/such", ⟨"a", Freed "char"⟩⟩', /^execv: argument 2 .* has freed/],
      ['l.Timegm ffi.In {tm_zone ⇐ ⟨Freed "char"⟩}', /^timegm: argument 1 .* has freed/],
      ['l.Free Freed "int"', /^free: argument 1 .* has freed/],
      ['ffi.Free Freed "int"', /^ffi.Free: .* which ffi.Free has freed already$/],
      ["ffi.Free Four ffi._scope @", /^ffi.Free: .* which ffi._scope has freed already$/],
      ["ffi.Free (Four @).Add 1", /^ffi.Free: it points 4 bytes into the 16 bytes from ffi.New/],
      ['"int" ffi.Read Freed "int"', /^ffi.Read: .* has freed$/],
      ['⟨"int", Freed "int"⟩ ffi.Write ⟨1⟩', /^ffi.Write: .* has freed$/],
      ['ffi.Str Freed "char"', /^ffi.Str: .* has freed$/],
      ['1 ffi.Bytes Freed "char"', /^ffi.Bytes: .* has freed$/],
      ['ffi.Strs Freed "char *"', /^ffi.Strs: .* has freed$/],
      ['"div_t" ffi.Fields Freed "div_t"', /^ffi.Fields: .* has freed$/],
      ['"div_t" ffi.View Freed "div_t"', /^ffi.View: .* has freed$/],
      [
        'v ← "div_t" ffi.View p ← ffi.New "div_t" ⋄ v.Get "rem" ⋄ ffi.Free p ⋄ v.Get "rem"',
        /^div_t.rem: .* has freed$/,
      ],
      // By then it is no longer held back.
      ['p ← Freed "int" ⋄ Freed¨ 80⥊<"char[1000000]" ⋄ "int" ffi.Read p', /has freed$/],

      // ffi's functions go past the end.
      [
        '5‿"int" ffi.Read Four @',
        /^ffi.Read: it would go 4 bytes past the end of the 16 bytes from ffi.New$/,
      ],
      ['⟨2‿2, "double"⟩ ffi.Read Four @', /16 bytes past/],
      ['"int" ffi.Read (Four @).Add 4', /4 bytes past/],
      ['"long" ffi.Read "long" ffi.Cast ffi.New "int"', /4 bytes past/],
      ['⟨"int", Four @⟩ ffi.Write ↕5', /^ffi.Write: it would go 4 bytes past/],
      ['⟨"const char", 2 ffi.New "char"⟩ ffi.Write "aé"', /^ffi.Write: it would go 1 byte past/],
      ['⟨"div_t", Four @⟩ ffi.Write {rem ⇐ ↕3}', /^ffi.Write: it would go 8 bytes past/],
      ["17 ffi.Chars Four @", /^ffi.Chars: it would go 1 byte past/],
      ['17 ffi.Str 16 ffi.New "char"', /^ffi.Str: it would go 1 byte past/],
      ['ffi.Str ⟨"char", 2 ffi.New "char"⟩ ffi.Write "ab"', /^ffi.Str: it would go 1 byte past/],
      ['5 ffi.Str 4 ffi.New "wchar_t"', /^ffi.Str: it would go 4 bytes past/],
      [
        'ffi.Str ⟨"wchar_t", 2 ffi.New "wchar_t"⟩ ffi.Write 97‿98',
        /^ffi.Str: it would go 4 bytes past/,
      ],
      ['ffi.Str ⟨"wchar_t", 3 ffi.New "wchar_t"⟩ ffi.Write 97‿98', "ab"],
      ['l.Wcscpy ⟨"ab", "abcd"⟩', /^wcscpy: argument 1 .* 12 bytes past the end of the list/],
      ['3‿"div_t" ffi.Fields Four @', /^ffi.Fields: it would go 8 bytes past/],
      ['"tm_mon" ("struct tm" ffi.View Four @).Set 1', /^struct tm.tm_mon: it would go 4 bytes/],
      ['("struct tm" ffi.View Four @).Get "tm_mday"', 0],
      ['4‿"int" ffi.Read ⟨"int", Four @⟩ ffi.Write ↕4', [0, 1, 2, 3]],
      ['0‿"int" ffi.Read (Four @).Add 4', []],
      ['3‿"int" ffi.Read "int" ffi.Copy 1‿2', [1, 2, 0]],

      // C may free our memory or move it, and we may free C's.
      ["ffi.Free l.Malloc 8", null],
      [
        `Round ← {
           l.Free 𝕩 ffi.New "char"
           ps ← {l.Memset ⟨l.Malloc 𝕩, 1, 𝕩⟩}¨ sizes ← 𝕩 + 0‿100‿3000‿70000
           sum ← +´ ∾ sizes ffi.Bytes¨ ps
           ffi.Free¨ ps
           sum = +´sizes
         }
         ∧´ Round¨ 300⥊1‿8‿24‿100‿5000‿3e5`,
        1,
      ],
      [
        `Grown ← {+´ 𝕩 ffi.Bytes l.Memset ⟨l.Realloc ⟨"char" ffi.Copy "a", 𝕩⟩, 1, 𝕩⟩}
         Grown¨ 1‿100‿65536‿9e4‿1e6`,
        [1, 100, 65536, 9e4, 1e6],
      ],
      ["ps ← Four¨ ↕3000 ⋄ {l.Memset 𝕩‿1‿16}¨ ps ⋄ ≠ffi.Free¨ ps", 3000],
      ['l.Chdir ffi._errno "char" ffi.Copy "/no/such"', [-1, 2]],
    ],
  );
});

describeIf(has.bqn && hasPackage("sqlite3"))("SQLite's handles", () => {
  const setup = `${IMPORT}
    ·‿db ← l.Sqlite3_open ⟨":memory:", ffi.Out ⟨⟩⟩
    ·‿⟨query⟩‿· ← l.Sqlite3_prepare_v2Ref ⟨db, "select 7", ¯1, ⟨@⟩, @⟩`;
  checkedCases(
    () => [bindings("sqlite3.h", "-l", "sqlite3"), setup],
    [
      [
        "l.Sqlite3_step db",
        /^sqlite3_step: argument 1: expected a pointer to sqlite3_stmt, got one to sqlite3\./,
      ],
      ["l.Sqlite3_close query", /to sqlite3, got one to sqlite3_stmt/],
      ["l.Sqlite3_step l.Sqlite3_db_handle query", /to sqlite3_stmt, got one to sqlite3\./],
      ['l.Sqlite3_step ffi.New "int"', /to sqlite3_stmt, got one to int/],
      ["⟨l.Sqlite3_step query, l.Sqlite3_column_int query‿0⟩", [100, 7]],
      ["l.Sqlite3_finalize l.Sqlite3_next_stmt db‿query", 0],
    ],
  );
});

describeIf(has.bqn && hasPackage("zlib"))("zlib", () => {
  checkedCases(
    () => [bindings("zlib.h", "-l", "z"), IMPORT],
    [
      [
        'l.Compress ⟨ffi.Out 4, ffi.InOut ⟨100⟩, "some text", 9⟩',
        /^compress: argument 1 \(dest\): C wrote 13 bytes past the end of ffi.Out/,
      ],
      [
        `v ← "z_stream" ffi.View s ← ffi.New "z_stream" ⋄ l.DeflateInit s‿1
         "next_out"‿"avail_out" v.Set¨ ⟨4 ffi.New "Bytef", 100⟩
         l.Deflate s‿l.z_finish`,
        /^deflate: C wrote 4 bytes past the end of the 4 bytes from ffi.New, which are no argument/,
      ],
      ['l.DeflateInit ⟨ffi.New "gz_header", 1⟩', /^deflateInit: deflateInit_: argument 1 \(strm\)/],
    ],
  );
});

onPlatforms("first members, casts and macros", (on) => {
  on.bqnCases(
    () => [slipsLibrary(on), IMPORT],
    [
      ["l.Shape_kind l.Circle_new ⟨⟩", 1],
      ["l.Circle_radius l.Shape_of l.Circle_new ⟨⟩", 2],
      ["l.First_int l.Circle_new ⟨⟩", 1],
      ['l.Shape_kind ffi.New "any_shape"', 0],
      ['l.Shape_kind ffi.New "label"', /to shape, got one to label/],
      ['l.Circle_radius ffi.New "square"', /to circle, got one to square/],
      ["l.Door_id l.Window_new ⟨⟩", /to door, got one to window/],
      ['l.Door_id "door" ffi.Cast l.Window_new ⟨⟩', 5],
      ["l.AS_DOOR_ID l.Window_new ⟨⟩", 5],
      ["l.DOOR_ID l.Window_new ⟨⟩", /door_id: .* to door, got one to window/],
      ['p ← ffi.New "circle" ⋄ ffi.Free p ⋄ l.RADIUS p', /^RADIUS: .* has freed$/],
      ['l.RADIUS ffi.New "shape"', /^RADIUS: it would go 12 bytes past/],
      [
        "l.Fill_span ⟨⟨1, 2⟩, 9⟩",
        /^fill_span: C wrote 24 bytes past the end of a list inside an argument/,
      ],
      // What a callback does is no fault of the call that it is in, nor the other way round.
      ["l.Fill_around ⟨ffi.Out 2, 2, {𝕊: l.First_int ⟨3⟩}⟩", [[3, 3]]],
      ["l.Fill_around ⟨ffi.Out 2, 4, {𝕊: l.First_int ⟨3⟩}⟩", /^fill_around: argument 1 \(out\)/],
      ['l.Fill_span ⟨ffi.New "int", 2⟩', /4 bytes past the end of the 4 bytes from ffi.New/],
      ['p ← ffi.New "int" ⋄ ffi.Free p ⋄ l.First_int p', /which ffi.Free has freed/],
      ['ps ← ffi.New¨ 50⥊<"int" ⋄ ffi.Free¨ 2↓ps ⋄ 2‿"int" ffi.Read ⊑ps', /4 bytes past/],
      [
        'f ← "int (*)(const int *)" ffi.Function l.First_int_address ⟨⟩ ⋄ F ffi.New "float"',
        /to int, got one to float/,
      ],
    ],
    [CHECKED],
  );
});

describeIf(has.bqn && has.gcc)("a crash", () => {
  const run = (program, env) => {
    writeFileSync(join(slipsLibrary(PLATFORMS[0]), "crash.bqn"), `${IMPORT}\n${program}`);
    const { status, signal, stderr } = spawn(slipsLibrary(PLATFORMS[0]), BQN, ["crash.bqn"], {
      env,
    });
    return { end: signal ?? status, stderr };
  };
  const crashed = (name) => `h2bqn: the process crashed during a call of ${name}\n`;
  test.each([
    ["l.First_int ⟨1⟩ ⋄ l.First_int @", "SIGSEGV", crashed("first_int")],
    ["F ← {𝕊: l.First_int ⟨1⟩} ⋄ l.Give_up f", "SIGABRT", crashed("give_up")],
    [
      'F ← {𝕊: !"slip"} ⋄ l.Give_up f',
      "SIGABRT",
      `${crashed("give_up")}h2bqn: before that, a callback failed: slip\n`,
    ],
    ['"int" ffi.Read ffi.Pointer 8', "SIGSEGV", crashed("ffi.Read")],
    ['l.First_int ⟨1⟩ ⋄ ((ffi.Pointer 8).Cast "i32").Read 0', "SIGSEGV", ""],
    ["l.Flush_and_exit 3", 3, ""],
  ])("how the process ends: %s", (program, end, stderr) => {
    expect(run(program, CHECKED)).toEqual({ end, stderr });
  });

  test.each(["", "0"])("H2BQN_CHECK=%s checks nothing", (value) => {
    const program = "!5=l.Door_id l.Window_new ⟨⟩ ⋄ l.First_int @";
    expect(run(program, { H2BQN_CHECK: value })).toEqual({ end: "SIGSEGV", stderr: "" });
  });
});
