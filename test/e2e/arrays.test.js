// Whole arrays and records by name, with a C library of ours.
import { fixture, folderWith } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const BIG = [2147483648, 2];
// `Same` tells a right shape and right values from wrong ones, which JSON lists cannot.
const SETUP = `⟨ffi⟩ ← l ← •Import "arrays.bqn"
⟨In, Out, InOut⟩ ← ffi
Same ← {𝕨≡𝕩 ? 1 ; •Repr 𝕩}`;

// prettier-ignore
const NUMBERS = [
  ["l.Total ⟨In 2‿3⥊0.5+↕6, 6⟩", 18],
  ["l.Total ⟨2‿3‿1⥊↕6, 6⟩", 15],
  ["l.Total ⟨In 7, 1⟩", 7],
  ["l.Total ⟨In ⟨⟩, 0⟩", 0],
  ["⟨2‿3⥊↕6⟩ Same l.Count_up ⟨Out 2‿3, 6⟩", 1],
  ["l.Count_up ⟨Out 3, 3⟩", [[0, 1, 2]]],
  ["l.Count_up ⟨Out 0, 0⟩", [[]]],
  ["l.Divide ⟨17, 5, Out ⟨⟩, Out ⟨⟩⟩", [2, 3, 2]],
  ["l.Divide ⟨17, 5, @, Out ⟨⟩⟩", [2, 2]],
  ["l.Divide ⟨17, 5, InOut 0, InOut ⟨9⟩⟩", [2, 3, [2]]],
  ["l.Divide ⟨17, 5, In ⟨0⟩, ⟨0⟩⟩", 2],
  ["l.DivideRef ⟨17, 5, ⟨0⟩, Out ⟨⟩⟩", [2, [3], 2]],
  ["⟨2‿2⥊2×↕4⟩ Same l.Scale ⟨InOut 2‿2⥊↕4, 4, 2⟩", 1],
  ["⟨<6⟩ Same l.Scale ⟨InOut <3, 1, 2⟩", 1],
  ["l.Negate8 ⟨InOut 1‿¯127, 2⟩", [[-1, 127]]],
  ["l.Negate8 ⟨InOut 255‿'a', 2⟩", [[1, -97]]],
  ['l.Negate8 ⟨InOut "ÿa", 2⟩', [[1, -97]]],
  ["l.Double16 ⟨InOut 30000‿1, 2⟩", [[60000, 2]]],
  ["l.Double32 ⟨InOut 2e9‿¯1, 2⟩", [[4e9, 4294967294]]],
  ["l.Halve ⟨InOut 1‿3, 2⟩", [[0.5, 1.5]]],
  ["l.Scale_long ⟨InOut 0.5‿¯2, 2⟩", [[1.5, -6]]],
  ["⟨2‿2⥊⟨0, ¯1, 2⋆40, 1-2⋆53⟩⟩ Same l.Negate64 ⟨InOut 2‿2⥊⟨0, 1, -2⋆40, 1-˜2⋆53⟩, 4⟩", 1],
  ["l.Double64 ⟨InOut ⟨3, 1073741824‿1, 2⋆52, 2⋆31⟩, 4⟩", [[6, BIG, [2097152, 0], 2 ** 32]]],
  ["l.Total64¨ ⟨⟨In ↕1e5, 1e5⟩, ⟨-↕1e5, 1e5⟩⟩", [4999950000, -4999950000]],
  ['l.Byte_sum¨ ⟨"char" In "abÿ", "short" In 257‿1, "double" In ⟨0⟩⟩ ⋈¨ 3', [450, 3, 0]],
  ['l.Fill¨ ⟨"char", "unsigned char", "signed char"⟩ {⟨𝕨 Out 𝕩, 2⟩}¨ 2', [["þÿ"], [[254, 255]], [[-2, -1]]]],
  ['l.Fill ⟨"uint64_t" Out ⟨⟩, 1⟩', [254]],
  ['l.Count_up ⟨"short" Out 4, 2⟩', [[0, 0, 1, 0]]],
  ['l.Shout¨ ⟨InOut "abc", InOut 97‿98‿99⟩ ⋈¨ 2', [["ABc"], ["ABc"]]],
  ['⟨2‿2⥊"ABCD"⟩ Same l.Shout ⟨InOut 2‿2⥊"abcd", 4⟩', 1],
];

// prettier-ignore
const ROWS = [
  ["l.Trace ⟨2, 3, 2‿3⥊1+↕6⟩", 6],
  ["⟨6, 2‿3⥊0‿2‿3‿4‿0‿6⟩ Same l.Trace ⟨2, 3, InOut 2‿3⥊1+↕6⟩", 1],
  ["l.Corner¨ ⟨2‿3⥊↕6, ⟨0‿1‿2, 3‿4‿5⟩, ↕6, In 2‿3⥊↕6⟩", [5, 5, 5, 5]],
  ["⟨⌽˘3‿2⥊↕6⟩ Same l.Swap_pairs ⟨InOut 3‿2⥊↕6, 3⟩", 1],
  ["l.Swap_pairs ⟨InOut ⟨1‿2, 3‿4⟩, 2⟩", [[[2, 1], [4, 3]]]],
  ["l.Swap_pairsRef ⟨[1‿2, 3‿4], 2⟩", [[[2, 1], [4, 3]]]],
  ["l.Move_points ⟨Out 2, 1⟩", [[[10, 20], [0, 0]]]],
  ["l.Move_points ⟨InOut 1‿2, 1⟩", [[11, 22]]],
  ["⟨2‿1⥊⟨11‿22, 13‿24⟩⟩ Same l.Move_points ⟨InOut 2‿1⥊⟨1‿2, 3‿4⟩, 2⟩", 1],
  ["⟨[2‿1‿4, 5‿4‿7]⟩ Same l.Step ⟨InOut [1‿2‿3, 4‿5‿6], 2⟩", 1],
  ["l.Bump ⟨InOut ⟨1‿2, 3⋈1073741824‿1⟩, 2⟩", [[[2, 4], [4, BIG]]]],
  ["⟨(1+↕20)⋈¨2×2⋆30+↕20⟩ Same l.BumpRef ⟨(↕20)⋈¨2⋆30+↕20, 20⟩", 1],
  ['l.Name_lengths ⟨In ⟨0‿0, 4⥊0, "né"⟩‿⟨0‿0, 4⥊0, @⟩, 2⟩', 103],
  ["l.Is_aligned¨ ⟨⟨⟨7⟩⟩, In ⟨⟨8⟩⟩, In {lane⇐9}⟩", [7, 8, 9]],
];

// prettier-ignore
const POINTERS = [
  ["e‿h ← l.Open_handle ⟨7, Out ⟨⟩⟩ ⋄ e⋈l.Handle_id h", [0, 7]],
  ["p ← l.Largest ⟨In 3‿9‿4, 3⟩ ⋄ ↕1e6 ⋄ p.Read¨ 0‿1", [9, 4]],
  ['r‿p ← l.After_space ⟨"one two", Out ⟨⟩⟩ ⋄ •ToUTF8¨ 100⥊<"xxx xxx" ⋄ r⋈ffi.Str p', ["two", "two"]],
  ['l.Scan ⟨"12 0.5 ab", "%d %lf %2c", "int" Out ⟨⟩, "double" Out ⟨⟩, "char" Out 2⟩', [3, 12, 0.5, "ab"]],
  ['⟨"int *"⟩ l.Scan ⟨"12", "%d", Out ⟨⟩⟩', [1, 12]],
  ["l.DIVIDE_BY_3 ⟨17, Out ⟨⟩, Out ⟨⟩⟩", [2, 5, 2]],
  ["l.TWICE_TOTAL ⟨In 1‿2, 2⟩", 6],
];

// prettier-ignore
const MEMORY = [
  ['p ← 6 ffi.New "float" ⋄ "float"‿p ffi.Write 3‿2⥊↕6 ⋄ (2‿3⥊↕6) Same ⟨2‿3, "float"⟩ ffi.Read p', 1],
  ['p ← "int" ffi.Copy 1‿2‿3 ⋄ 3‿"int" ffi.Read "int"‿p ffi.Write ⟨9⟩', [9, 2, 3]],
  ['3 ffi.Chars "const char" ffi.Copy "é"', "Ã©\0"],
  ['2‿"pair" ffi.Read "pair" ffi.Copy [1‿2, 3‿4]', [[1, 2], [3, 4]]],
  ['2‿"uint64_t" ffi.Read "uint64_t" ffi.Copy ⟨¯1, 2⋆53⟩', [[4294967295, 4294967295], [2097152, 0]]],
  ['ffi.Strs "char *" ffi.Copy "ab"‿"c"', ["ab", "c"]],
  ['p ← 2 ffi.New "particle" ⋄ "particle"‿p ffi.Write {id⇐7‿8} ⋄ 2‿"particle" ffi.Read p', [[0, 0, 7], [0, 0, 8]]],
];

// prettier-ignore
const NAMES = [
  ['⟨x, id⟩ ← "particle" ffi.Fields 1‿2‿3 ⋄ x‿id', [1, 3]],
  ['m ← "marker" ffi.Fields "marker" ffi.Copy ⟨{at⇐{y⇐2} ⋄ name⇐"é"}⟩ ⋄ ⟨m.at.x, m.at.y, m.rgba, ffi.Str m.name⟩', [0, 2, [0, 0, 0, 0], "é"]],
  ['s ← "shape" ffi.Fields l.Unit_shape ⟨⟩ ⋄ ⟨s.kind, s.d, (1⊑s.corners).y⟩', [1, 0.5, 2]],
  ['l.Area "shape" ffi.Fields l.Unit_shape ⟨⟩', 2.5],
  ["l.Area {kind⇐1 ⋄ d⇐0.25 ⋄ corners⇐⟨0‿0, {x⇐4}⟩}", 5.25],
  ["l.Real_of¨ ⟨{real⇐1.5}, {whole⇐1065353216}, {⇐}⟩", [1.5, 1, 0]],
  ['c ← "clash" ffi.Fields 1‿2‿3‿4 ⋄ ⟨c.size, c.size_field, c.size_field2, c.c_2d⟩', [1, 2, 3, 4]],
  ["⟨⟨x, y, id⟩⟩ ← l.Step ⟨InOut {x⇐1‿2 ⋄ y⇐5}, 2⟩ ⋄ x‿y‿id", [[2, 3], [4, 4], [1, 1]]],
  ["⟨⟨x, id⟩⟩ ← l.Step ⟨InOut {x⇐1}, 1⟩ ⋄ x‿id", [2, 1]],
  ["⟨⟨x⟩⟩ ← l.Step ⟨InOut {x⇐⟨⟩}, 0⟩ ⋄ x", []],
  ["⟨⟨tag, big⟩⟩ ← l.Bump ⟨InOut {tag⇐1‿2 ⋄ big⇐⟨¯3, 1073741824‿1⟩}, 2⟩ ⋄ tag‿big", [[2, 3], [-6, BIG]]],
  ['l.Name_lengths ⟨In {name⇐"a"‿"bcd"‿@}, 3⟩', 104],
  ["⟨m⟩ ← l.Rename_all ⟨InOut {at⇐{y⇐1‿2} ⋄ rgba⇐2‿4⥊↕8}, 2⟩ ⋄ ⟨m.at.y, m.rgba, ffi.Str¨ m.name⟩", [[2, 3], [[0, 1, 2, 255], [4, 5, 6, 255]], ["new", "new"]]],
  ["⟨f⟩ ← l.Advance ⟨InOut {ready⇐0‿1 ⋄ delta⇐¯15‿15 ⋄ wide⇐⟨5, 268435455‿1⟩}, 2⟩ ⋄ ⟨f.ready, f.delta, f.wide⟩", [[1, 0], [-16, 14], [6, [268435455, 2]]]],
  ['⟨x, y⟩ ← 2‿"point" ffi.Fields "point" ffi.Copy ⟨1‿2, 3‿4⟩ ⋄ x‿y', [[1, 3], [2, 4]]],
  ['(2‿"particle" ffi.Fields ⊑l.Step ⟨Out 2, 1⟩).id', [1, 0]],
  ['p ← "marker" ffi.Copy {name⇐"xy"} ⋄ {l.Name_lengths 𝕩‿1}¨ ⟨p, {name⇐"a"}, p, {name⇐"abc"}⟩', [2, 1, 2, 3]],
  ['l.Name_lengths ⟨{name⇐"a"‿"bcd"‿@}, 3⟩', 104],
  ["l.Is_aligned¨ {lane⇐9}‿{lane⇐4}", [9, 4]],
  ["⟨m⟩ ← l.Step ⟨InOut {⇐}, 1⟩ ⋄ l.Step m‿1 ⋄ m.id", 1],
  ['v ← "point" ffi.View {y⇐2} ⋄ "x" v.Set 1 ⋄ v.Value @', [1, 2]],
];

// Each array is stored just as C wants it, so •FFI would pass it without a copy.
// prettier-ignore
const UNCHANGED = [
  ["a ← 0.5+↕3 ⋄ {l.Scale 𝕩‿3‿2}¨ ⟨a, In a, InOut a⟩ ⋄ l.ScaleRef a‿3‿2 ⋄ l.Lie a ⋄ a", [0.5, 1.5, 2.5]],
  ["a ← 1e5+↕3 ⋄ {l.Count_up 𝕩‿3}¨ ⟨a, In a, InOut a⟩ ⋄ a", [1e5, 1e5 + 1, 1e5 + 2]],
  ['a ← "abc" ⋄ {l.Shout 𝕩‿3}¨ ⟨a, In a, InOut a⟩ ⋄ l.Fill ⟨"char" In a, 3⟩ ⋄ a', "abc"],
  ['a ← 1e5+↕2 ⋄ l.Scan ⟨"1", "%d", "int" In a⟩ ⋄ a', [1e5, 1e5 + 1]],
  ['l.Fill¨ ⟨⟨⟩, ""⟩ ⋈¨ 1 ⋄ l.Byte_sum¨ ⟨⟨⟩, ""⟩ ⋈¨ 1', [0, 0], /C wrote 1 byte past the end/],
  ["{l.Fill ⟨\"char\" Out ⟨⟩, 𝕩⟩}¨ 1‿0", ["þ", "\0"]],
];

// prettier-ignore
const MISTAKES = [
  ["l.Fill ⟨Out 3, 3⟩", /^fill: argument 1 \(out\): the type of the elements is not known/],
  ['l.Scan ⟨"1", "%d", Out ⟨⟩⟩', /^scan: argument 3: the type of the elements is not known.*"double" ffi.Out /],
  ['l.Fill ⟨"nonsense" Out 3, 3⟩', /argument 1 \(out\): there is no type nonsense/],
  ["Out ¯1", /^ffi.Out: expected an integer from 0/],
  ["l.Count_up ⟨In 1.5‿2, 2⟩", /argument 1 \(out\): expected an integer .* got 1.5/],
  ["l.Total ⟨In 1‿'x', 2⟩", /argument 1 \(values\): expected a number, got 'x'/],
  ["l.Total64 ⟨In ⟨2⋆64⟩, 1⟩", /argument 1 \(values\): expected an integer from/],
  ["l.Total ⟨In 1‿2, In ⟨2⟩⟩", /argument 2 \(count\): expected an integer.* got ffi.In/],
  ['l.Shout ⟨In "π", 1⟩', /•ToUTF8/],
  ["l.Move_points ⟨1‿2, 1⟩", /with even a single one inside ⟨⟩/],
  ["l.Move_points ⟨In 2‿3⥊0, 2⟩", /expected point as a list of 2 \(x, y\), got a list of 3/],
  ["l.Step ⟨In {z⇐1‿2}, 2⟩", /argument 1 \(all\): there is no member z. The members are x, y, id/],
  ["l.Step ⟨{z⇐1}, 1⟩", /argument 1 \(all\): there is no member z/],
  ["l.StepRef ⟨{x⇐1}, 1⟩", /expected a list, a pointer or ffi.InOut, got a namespace/],
  ['p ← ffi.New "particle" ⋄ l.StepRef p‿1 ⋄ "particle" ffi.Read p', [1, -1, 1]],
  ["l.Total ⟨{x⇐1}, 1⟩", /expected a list or a pointer, got a namespace/],
  ["l.Real_of {imaginary⇐1}", /argument 1 \(value\): there is no member imaginary/],
  ["l.Step ⟨In {x⇐1‿2 ⋄ y⇐1‿2‿3}, 2⟩", /field y: its column has 3 values, where another has 2/],
  ["l.Advance ⟨In {delta⇐0‿16}, 2⟩", /field delta: expected an integer from ¯16 to 15, got 16/],
  ["l.Total ⟨In {x⇐1}, 1⟩", /a namespace stands only for structs or unions/],
  ["l.Handle_id {id⇐1}", /expected a pointer, got a namespace/],
  ["l.DIVIDES ⟨4, 2, Out ⟨⟩⟩", /^DIVIDES: .*only a macro that forwards/],
  ['"int" ffi.Fields 5', /^ffi.Fields: int is no struct or union/],
  ['3‿"point" ffi.Fields ⟨1‿2⟩', /3 records are asked for, and 1 are given/],
  ['"int" ffi.Write 1‿2', /^ffi.Write: expected a type and then a pointer on the left/],
  ['"point"‿2 ffi.Read ffi.New "point"', /^ffi.Read: expected .* a count or shape and then a type/],
  ['"point"‿2 ffi.Fields ffi.New "point"', /^ffi.Fields: expected .* a count and then a type/],
  ...["Read", "Copy", "Cast", "Offsetof", "View", "Fields", "Function", "Callback"].map((name) => [
    `ffi.${name} ffi.New "point"`, new RegExp(`^ffi.${name}: it needs a type's C name on its left$`),
  ]),
  ['ffi.Bytes ffi.New "point"', /^ffi.Bytes: it needs a count on its left$/],
  ['ffi.Chars ffi.New "point"', /^ffi.Chars: it needs a count on its left$/],
  ["ffi.Write 1‿2", /^ffi.Write: it needs a type and a pointer on its left$/],
  ['"int"‿ffi.null ffi.Write 1‿2', /the pointer is null/],
  // After all those, the same functions still work.
  ["⟨l.Total ⟨In 1‿2, 2⟩, l.Count_up ⟨InOut 5‿5, 2⟩⟩", [3, [[5, 6]]]],
];

onPlatforms("in CBQN", (on) => {
  on.bqnCases(() => {
    const folder = folderWith();
    const library = on.buildLibrary(folder, "arrays", "-O1", fixture("arrays/arrays.c"));
    on.generate(folder, fixture("arrays/arrays.h"), "-l", library, "-o", "arrays.bqn", "--strict");
    return [folder, SETUP];
  }, [...NUMBERS, ...ROWS, ...POINTERS, ...MEMORY, ...NAMES, ...UNCHANGED, ...MISTAKES]);
});
