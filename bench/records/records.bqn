# Single records and values, beside hand-written •FFI. It runs in the folder of lib.bqn and liblib.so.

⟨Calls, Report⟩ ← •Import "../calls/rows.bqn"
⟨ffi⟩ ← l ← •Import •wdpath •file.At "lib.bqn"
⟨Vector_add, Vector_subtract, Camera_depth, Label_size, Total_length, Largest⟩ ← l
⟨In, New, Free, Read, Write, Str, Fields, View⟩ ← ffi
Hand ← (•wdpath •file.At "liblib.so")⊸•FFI
Libc ← @⊸•FFI

v2‿v3 ← "{f32,f32}"‿"{f32,f32,f32}"
handAdd‿handSubtract ← {Hand v2‿𝕩‿v2‿v2}¨ "vector_add"‿"vector_subtract"
point ← {x⇐1 ⋄ y⇐2}
Calls ⟨"a namespace by value", 6, {HandAdd ⟨point.x‿point.y, 𝕩‿3⟩}, {Vector_add ⟨point, 𝕩‿3⟩}⟩
Vector_subtract point‿point
Calls ⟨"lists, after a namespace", 2, {HandSubtract ⟨1‿2, 𝕩‿3⟩}, {Vector_subtract ⟨1‿2, 𝕩‿3⟩}⟩
handDepth ← Hand "f32"‿"camera_depth"‿(∾">*{"‿v3‿","‿v3‿",f32,i32}")
camera ← {
  position ⇐ {x⇐1 ⋄ y⇐2 ⋄ z⇐3}
  target ⇐ 4‿5‿9
  zoom ⇐ 2
}
ByHand ← {𝕊: p ← camera.position ⋄ HandDepth ⋈⟨p.x‿p.y‿p.z, camera.target, camera.zoom, 0⟩}
Calls ⟨"nested, for a pointer", 8, byHand, {𝕊: Camera_depth camera}⟩
handLabel ← Hand "i32"‿"label_size"‿">{*u8:c8,i32}"
Calls ⟨"a string member", 4, {HandLabel ⟨(•ToUTF8 "hello")∾@, 𝕩⟩}, {Label_size "hello"‿𝕩}⟩

duplicate ← Libc "*"‿"strdup"‿">*u8:c8"
release ← Libc ""‿"free"‿">*"
handTotal ← Hand "i32"‿"total_length"‿"*{*}"‿"i32"
words ← 8⥊"one"‿"three"
Copied ← {𝕊:
  ps ← {Duplicate (•ToUTF8 𝕩)∾@}¨ words
  n ← HandTotal ⟨⋈¨ps, 8⟩
  Release¨ ps
  n
}
Calls ⟨"a list of strings", 4, copied, {𝕊: Total_length words‿8}⟩
calloc ← Libc "*i32"‿"calloc"‿"u64"‿"u64"
put ← Libc ""‿"memcpy"‿"*"‿"*i32"‿"u64"
handLargest ← Hand "*i32"‿"largest"‿"*i32"‿"i32"
Kept ← {
  p ← Calloc 4‿4
  Put ⟨p, 𝕩‿5‿6‿7, 16⟩
  n ← (HandLargest p‿4).Read 0
  Release p
  n
}
Calls ⟨"a result in an argument", 5, kept, {(Largest ⟨In 𝕩‿5‿6‿7, 4⟩).Read 0}⟩
Calls ⟨"New and Free", 4, {Release Calloc 1‿4 ⋄ 𝕩}, {Free New "int" ⋄ 𝕩}⟩

# Untyped pointers, as a callback gets them.
cell‿at ← {𝕩.Cast ""}¨ ⟨"int" ffi.Copy ⟨5⟩, "Vector3" ffi.Copy ⟨1‿2‿3⟩⟩
Calls ⟨"Read of one int", 6, {𝕊: (cell.Cast "i32").Read 0}, {𝕊: "int" Read cell}⟩
Calls ⟨"Write of one int", 6, {(cell.Cast "i32").Write 𝕩 ⋄ 0}, {"int"‿cell Write 𝕩 ⋄ 0}⟩
Named ← {𝕊 x‿y‿z: x‿y‿z⇐}
Calls ⟨"Fields of a pointer", 5, {𝕊: (Named (at.Cast v3).Read 0).y}, {𝕊: ("Vector3" Fields at).y}⟩
Calls ⟨"Fields of a value", 8, {(Named 1‿𝕩‿3).y}, {("Vector3" Fields 1‿𝕩‿3).y}⟩
Calls ⟨"a new view, read once", 8, {𝕊: ((at.Cast v3).Field 1).Read 0}, {𝕊: ("Vector3" View at).Get "y"}⟩
length ← Libc "u64"‿"strlen"‿">*"
decode ← Libc "a"‿"bqn_makeUTF8Str"‿"u64"‿"*"
text ← l.Greeting ⟨⟩
Calls ⟨"Str", 4, {𝕊: Decode ⟨Length text, text⟩}, {𝕊: Str text}⟩

Report 11
