// Calls real libraries through their generated bindings.
import { bqnCases, describeIf, folderWith, generate, has, hasPackage } from "../support/index.js";

function withLibrary(title, pkg, args, cases) {
  describeIf(has.bqn && hasPackage(pkg) && (has.gcc || !args.includes("--shim")))(title, () => {
    bqnCases(() => {
      const folder = folderWith();
      generate(folder, ...args, "-o", "lib.bqn");
      return [folder, '⟨ffi⟩ ← l ← •Import "lib.bqn"'];
    }, cases);
  });
}

withLibrary(
  "zlib",
  "zlib",
  ["zlib.h", "-l", "z"],
  [
    ['l.Crc32 ⟨0,"hello",5⟩', 907060870],
    ["l.zlib_version_const ≡ l.ZlibVersion ⟨⟩", 1],
    [
      `text ← 500⥊"stream " ⋄ out ← 200 ffi.New "Bytef"
     v ← "z_stream" ffi.View s ← ffi.New "z_stream"
     started ← l.DeflateInit s‿l.z_best_compression
     "next_out"‿"avail_out" v.Set¨ out‿200
     Feed ← {"next_in"‿"avail_in" v.Set¨ 𝕩⋈≠𝕩 ⋄ l.Deflate s‿𝕨}
     codes ← ⟨started, l.z_no_flush Feed 250↑text, l.z_finish Feed 250↓text⟩
     n ← v.Get "total_out" ⋄ codes ∾↩ l.DeflateEnd s
     codes ⋈ text ≡ 1⊑l.UncompressRef ⟨500⥊' ', ⟨500⟩, n ffi.Bytes out, n⟩`,
      [[0, 0, 1, 0], 1],
    ],
  ],
);

withLibrary(
  "zstd",
  "libzstd",
  ["zstd.h", "--pkg", "libzstd"],
  [
    [
      `code‿· ← l.ZSTD_decompressRef ⟨64⥊0, 64, "not a zstd frame", 16⟩
     ⟨⊑code, l.ZSTD_isError code, l.ZSTD_getErrorName code⟩`,
      [4294967295, 1, "Unknown frame descriptor"],
    ],
    ['l.zstd_contentsize_error ≡ l.ZSTD_getFrameContentSize "not a zstd frame"‿16', 1],
  ],
);

// The hash of no bytes is 0xEF46DB3751D8E999 in xxHash's specification.
withLibrary(
  "xxHash",
  "libxxhash",
  ["xxhash.h", "--pkg", "libxxhash"],
  [['l.XXH64 ⟨"", 0, 0⟩', [0xef46db37, 0x51d8e999]]],
);

withLibrary(
  "SDL",
  "sdl2",
  ["SDL.h", "--pkg", "sdl2"],
  [
    [
      `l.SDL_Init l.sdl_init_events
     sent‿got ← ffi.New¨ 2⥊<"SDL_Event" ⋄ a‿b ← "SDL_Event"⊸ffi.View¨ sent‿got
     "type"‿"user.code"‿"user.data1" a.Set¨ ⟨l.sdl_EventType.sdl_userevent, ¯42, ffi.Pointer 99⟩
     ⟨l.SDL_PushEvent sent, l.SDL_PollEvent got, b.Get "type", b.Get "user.code", ffi.Address b.Get "user.data1"⟩`,
      [1, 1, 0x8000, -42, 99],
    ],
    [
      "⟨l.SDL_VERSIONNUM 2‿26‿5, l.SDL_BUTTON 3, l.sdl_EventType.sdl_quit, l.SDL_Swap16 258⟩",
      [4605, 4, 256, 513],
    ],
  ],
);

withLibrary(
  "Vulkan",
  "vulkan",
  ["vulkan/vulkan.h", "--pkg", "vulkan"],
  [
    ["l.VK_MAKE_API_VERSION 7‿1‿3‿5", 7 * 2 ** 29 + 2 ** 22 + 3 * 2 ** 12 + 5],
    ["l.VK_API_VERSION_MINOR l.vk_api_version_1_3", 3],
  ],
);

withLibrary(
  "Lua",
  "lua5.4",
  ["lauxlib.h", "--pkg", "lua5.4"],
  [
    [
      `s ← l.LuaL_newstate ⟨⟩
     r ← ⟨l.LuaL_loadstring s‿"return 6*7", l.Lua_pcall s‿0‿1‿0, l.Lua_tointeger s‿¯1, l.Lua_tostring s‿¯1⟩
     l.Lua_pop s‿1 ⋄ r ∾ l.Lua_gettop s`,
      [0, 0, 42, "42", 0],
    ],
    [
      's ← l.LuaL_newstate ⟨⟩ ⋄ ⟨l.LuaL_dostring s‿"return nil", l.Lua_isnil s‿¯1, l.LuaL_dostring s‿"+"⟩',
      [0, 1, 1],
    ],
  ],
);

withLibrary(
  "GMP",
  "gmp",
  ["gmp.h", "--pkg", "gmp"],
  [
    [
      `n ← ffi.New "mpz_t" ⋄ l.Mpz_init n ⋄ l.Mpz_ui_pow_ui n‿2‿100
     ⟨ffi.Str l.Mpz_get_str ffi.null‿10‿n, l.Mpz_sgn n⟩`,
      [String(2n ** 100n), 1],
    ],
  ],
);

withLibrary(
  "ncurses, whose libncurses.so is a linker script",
  "ncurses",
  ["curses.h", "-l", "ncurses"],
  [["7↑l.Curses_version ⟨⟩", "ncurses"]],
);

withLibrary(
  "libc's qsort",
  "zlib",
  ["stdlib.h", "--shim"],
  [
    [
      `Compare ← {-´{(𝕩.Cast "i32").Read 0}¨𝕩} ⋄ p ← "int" ffi.Copy 3‿¯1‿20‿7
     l.Qsort ⟨p, 4, 4, Compare⟩ ⋄ p.Read¨ ↕4`,
      [-1, 3, 7, 20],
    ],
    ['l.QsortRef ⟨"sort", 4, 1, {-´⊑¨1⊸ffi.Bytes¨𝕩}⟩', ["orst"]],
    ['l.Strtold "2.5"‿@', 2.5],
  ],
);

withLibrary(
  "expat",
  "expat",
  ["expat.h", "--pkg", "expat"],
  [
    [
      `seen ← ⟨⟩ ⋄ p ← l.XML_ParserCreate @
     l.XML_SetElementHandler ⟨p, {𝕊 ·‿name‿a: seen∾↩<name⋈ffi.Strs a}, {𝕊 ·‿name: seen∾↩<'/'∾name}⟩
     l.XML_SetCharacterDataHandler ⟨p, {𝕊 ·‿text‿n: seen∾↩<n ffi.Str text}⟩
     xml ← "<a k='é'><b/>hi</a>" ⋄ seen ⋈˜ l.XML_Parse ⟨p, xml, ≠•ToUTF8 xml, 1⟩`,
      [1, [["a", ["k", "é"]], ["b", []], "/b", "hi", "/a"]],
    ],
  ],
);

withLibrary(
  "SQLite's callbacks",
  "sqlite3",
  ["sqlite3.h", "-l", "sqlite3"],
  [
    [
      `·‿⟨db⟩ ← l.Sqlite3_openRef ⟨":memory:", ⟨@⟩⟩ ⋄ rows ← ⟨⟩
     l.Sqlite3_exec ⟨db, "select 1, 'ü' union select 2, null", {𝕊 ·‿n‿values‿·: rows∾↩<n ffi.Strs values ⋄ 0}, @, @⟩
     rows`,
      [
        ["1", "ü"],
        ["2", null],
      ],
    ],
    [
      `·‿⟨db⟩ ← l.Sqlite3_openRef ⟨":memory:", ⟨@⟩⟩
     caught ← l.Sqlite3_exec⎊•CurrentError ⟨db, "select 1", {𝕊: !"from the callback"}, @, @⟩
     caught ⋈ l.Sqlite3_close db`,
      ["from the callback", 0],
    ],
  ],
);

withLibrary(
  "HDF5's untyped buffers",
  "hdf5",
  ["hdf5.h", "--pkg", "hdf5"],
  [
    [
      `table ← 3‿4⥊0.5+↕12 ⋄ type ← l.H5T_NATIVE_DOUBLE ⟨⟩
     file ← l.H5Fcreate ⟨"t.h5", l.H5F_ACC_TRUNC ⟨⟩, 0, 0⟩
     set ← l.H5Dcreate2 ⟨file, "t", type, l.H5Screate_simple ⟨2, ffi.In ≢table, @⟩, 0, 0, 0⟩
     written ← l.H5Dwrite ⟨set, type, 0, 0, 0, "double" ffi.In table⟩
     l.H5Dclose set ⋄ l.H5Fclose file
     set ↩ l.H5Dopen2 ⟨l.H5Fopen ⟨"t.h5", l.H5F_ACC_RDONLY ⟨⟩, 0⟩, "t", 0⟩
     ·‿shape ← l.H5Sget_simple_extent_dims ⟨l.H5Dget_space set, ffi.Out 2, @⟩
     read‿back ← l.H5Dread ⟨set, type, 0, 0, 0, "double" ffi.Out shape⟩
     ⟨written, read, shape, back≡table⟩`,
      [0, 0, [3, 4], 1],
    ],
  ],
);
