# Each kind of call to lib.c, beside hand-written •FFI. It runs in the folder of lib.bqn and liblib.so.

⟨Row, Calls, Report⟩ ← •Import "rows.bqn"
⟨ffi⟩ ← l ← •Import •wdpath •file.At "lib.bqn"
Hand ← (•wdpath •file.At "liblib.so")⊸•FFI
Libc ← @⊸•FFI
# Functions are taken out of their namespace first, since its search is CBQN's cost.
⟨Add32, Add64, Mix, Text_size, Greeting, Counter_step, Split, SplitRef⟩ ← l
⟨Sum_all, Either_twice, Apply, Add_one, Pack⟩ ← l
⟨In, Out, InOut, Write, Read⟩ ← ffi

bare ← Hand "i32"‿"add32"‿"i32"‿"i32"
Calls ⟨"integers", 1.5, {Bare 𝕩‿1}, {Add32 𝕩‿1}⟩
handMix ← Hand "f32"‿"mix"‿"f32"‿"f32"‿"f32"
Calls ⟨"floats", 1.5, {HandMix 0‿𝕩‿2}, {Mix 0‿𝕩‿2}⟩
handAdd64 ← Hand "i64"‿"add64"‿"i64"‿"i64"
Calls ⟨"64-bit result", 3, {HandAdd64 𝕩‿1}, {Add64 𝕩‿1}⟩
handSize ← Hand "u64"‿"text_size"‿">*u8:c8"
Calls ⟨"string argument", 2.5, {𝕊: HandSize (•ToUTF8 "hello")∾@}, {𝕊: Text_size "hello"}⟩
handGreeting ← Hand "*"‿"greeting"
strlen ← Libc "u64"‿"strlen"‿">*"
utf8 ← Libc "a"‿"bqn_makeUTF8Str"‿"u64"‿"*"
Calls ⟨"string result", 2.5, {𝕊: p ← HandGreeting ⟨⟩ ⋄ Utf8 ⟨Strlen p, p⟩}, {𝕊: Greeting ⟨⟩}⟩
handStep ← Hand "i32"‿"counter_step"‿"*"‿"*u8:c8"‿"*"
counter ← l.Counter_new ⟨⟩
null ← ffi.null
Calls ⟨"handle, string and @", 3, {𝕊: HandStep ⟨counter, (•ToUTF8 "a")∾@, null⟩}, {𝕊: Counter_step ⟨counter, "a", @⟩}⟩
handSplit ← Hand ""‿"split"‿"i32"‿"&i32"‿"&i32"
Calls ⟨"Ref, two integers", 3.5, {HandSplit ⟨𝕩, ⟨0⟩, ⟨0⟩⟩}, {SplitRef ⟨𝕩, ⟨0⟩, ⟨0⟩⟩}⟩
Calls ⟨"Out, two integers", 5, {⊑¨HandSplit ⟨𝕩, ⟨0⟩, ⟨0⟩⟩}, {Split ⟨𝕩, Out ⟨⟩, Out ⟨⟩⟩}⟩
handSum ← Hand "i32"‿"sum_all"‿"i32"‿"i32"‿"i32"
Calls ⟨"variadic", 5, {HandSum 2‿𝕩‿1}, {"i32"‿"i32" Sum_all 2‿𝕩‿1}⟩
handTwice ← Hand "{i32}"‿"either_twice"‿">{i32}"
zero ← ffi.Zero "either"
Calls ⟨"union by value", 6, {𝕊: HandTwice ⟨0⟩ ⋄ 0}, {𝕊: Either_twice zero ⋄ 0}⟩
Calls ⟨"forwarding macro", 2.5, {Bare 𝕩‿1}, {Add_one 𝕩}⟩
# By hand, the next three make no call, so they stand beside one bare call.
Calls ⟨"computing macro", 5, {Bare ⟨256×𝕩, 1⟩}, {Pack 𝕩‿1}⟩
⟨Get⟩ ← "particle" ffi.View "particle" ffi.Copy ⟨1‿2‿3⟩
Calls ⟨"member of a view", 3, {𝕊: Bare 1‿1}, {𝕊: Get "y"}⟩
Square ← {𝕩×𝕩}
Row ⟨"callback", 8, {𝕊: +´{Bare 𝕩‿0 ⋄ 𝕩×𝕩}¨↕2e4}, {𝕊: Apply square‿2e4}⟩

n ← 1e6
reals ← n (•MakeRand 1).Range 0
text ← n⥊"hello world"
handTotal ← Hand "f64"‿"total"‿"*f64"‿"u64"
Row ⟨"doubles, as a list", 2, {𝕊: HandTotal reals‿n}, {𝕊: l.Total reals‿n}⟩
Row ⟨"doubles, In", 1.1, {𝕊: HandTotal reals‿n}, {𝕊: l.Total ⟨In reals, n⟩}⟩
handChecksum ← Hand "u32"‿"checksum"‿"*u8:c8"‿"u64"
Row ⟨"bytes, as a list", 1.3, {𝕊: HandChecksum text‿n}, {𝕊: l.Checksum text‿n}⟩
handScale ← Hand "&"‿"scale"‿"&f64"‿"u64"‿"f64"
Row ⟨"doubles, Ref", 2.5, {𝕊: HandScale reals‿n‿2}, {𝕊: ⊑l.ScaleRef reals‿n‿2}⟩
table ← 1000‿1000⥊reals
Row ⟨"a matrix, InOut", 1.3, {𝕊: (≢table)⥊HandScale ⟨⥊table, n, 2⟩}, {𝕊: ⊑l.Scale ⟨InOut table, n, 2⟩}⟩
handFill ← Hand "&"‿"fill"‿"&u8:c8"‿"u64"
Row ⟨"bytes, Out", 1.3, {𝕊: HandFill ⟨n⥊@, n⟩}, {𝕊: ⊑l.Fill ⟨"char" Out n, n⟩}⟩
memory ← n ffi.New "double"
put ← Libc ""‿"memcpy"‿"*"‿"*f64"‿"u64"
take ← Libc "&"‿"memcpy"‿"&f64"‿"*"‿"u64"
Row ⟨"doubles, Write and Read", 1.3, {𝕊: Put ⟨memory, ⥊table, 8×n⟩ ⋄ (≢table)⥊Take ⟨n⥊0, memory, 8×n⟩}, {𝕊: ⟨≢table, "double"⟩ Read "double"‿memory Write table}⟩
longs ← "int64_t" ffi.Copy ↕n
halves ← Libc "&"‿"memcpy"‿"&i32"‿"*"‿"u64"
Row ⟨"64-bit integers, Read", 3, {𝕊: a‿b ← <˘⍉n‿2⥊Halves ⟨(2×n)⥊0, longs, 8×n⟩ ⋄ a+b×2⋆32}, {𝕊: n‿"int64_t" Read longs}⟩
m ← 1e5
xs‿ys‿ids ← ⟨0.5×↕m, 0.25×↕m, ↕m⟩
records ← <˘⍉>xs‿ys‿ids
handAll ← Hand "&"‿"step"‿"&{f32,f32,i32}"‿"u64"
Row ⟨"structs, Ref", 1.5, {𝕊: HandAll records‿m}, {𝕊: ⊑l.StepRef records‿m}⟩
Row ⟨"structs as columns, InOut", 0.35, {𝕊: <˘⍉>HandAll ⟨<˘⍉>xs‿ys‿ids, m⟩}, {𝕊: ⟨x, y, id⟩ ← ⊑l.Step ⟨InOut {x⇐xs ⋄ y⇐ys ⋄ id⇐ids}, m⟩ ⋄ x‿y‿id}⟩

Report 11
