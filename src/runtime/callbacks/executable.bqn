# Makes blocks of thunks: 64 KiB of machine code, which starts with the shared code, and then as much
# for their slots. A block is written first and only then made executable, and is never written again.

⟨NewBlock⟩⇐
⟨shimFile⟩ ← •Import "../settings.bqn"
⟨os, windows, systemFolder, cLibrary⟩ ← •Import "../base/system.bqn"
⟨null, At, Offset⟩ ← •Import "../base/pointers.bqn"
⟨arm⟩ ← •Import "interpreter.bqn"

# Calls the function that 𝕗 describes, in the library 𝕨 or else the system's.
_c ← {((𝕨⊣windows⊑⟨@, systemFolder∾"kernel32.dll"⟩) •FFI 𝕗) {𝕎𝕩} 𝕩}
half ← 2⋆16

Map ← {
  windows ? "*"‿"VirtualAlloc"‿"*"‿"u64"‿"u32"‿"u32" _c null‿𝕩‿12288‿4 ;
  "*"‿"mmap"‿"*"‿"u64"‿"i32"‿"i32"‿"i32"‿"i64" _c ⟨null, 𝕩, 3, (os≡"darwin")⊑34‿4098, ¯1, 0⟩
}
# arm64 keeps instructions in a cache of their own. Linux also flushes it for a page that becomes executable,
# which has to do where there is no libgcc.
Flush ← {
  os≡"darwin" ? ""‿"sys_icache_invalidate"‿"*"‿"u64" _c 𝕩‿half ;
  ""‿"dlopen"‿"*u8:c8"‿"i32" _c ⟨"libgcc_s.so.1"∾@, 258⟩
  ""‿"__clear_cache"‿"*"‿"*" _c ⟨𝕩, 𝕩 Offset half⟩
}⎊@
# Makes the code at 𝕩 executable, and gives whether the system allows that.
Seal ← {
  windows ?
    ""‿"RtlAddFunctionTable"‿"*"‿"u32"‿"*" _c ⟨𝕩 Offset 1008, 1, 𝕩⟩
    0≠⊑"i32"‿"VirtualProtect"‿"*"‿"u64"‿"u32"‿"&u32" _c 𝕩‿half‿32‿⟨0⟩ ;
  Flush⍟arm 𝕩
  0="i32"‿"mprotect"‿"*"‿"u64"‿"i32" _c 𝕩‿half‿5
}

hex ← {arm ? •Import "aarch64.bqn" ; •Import "x86-64.bqn"}
code ← 16⊸×⊸+˝⍉ ∘‿2⥊"0123456789abcdef"⊐hex
# For Windows' longjmp: that the code pushes rbp and marks its frame with that; and where the code lies.
unwinding ← (16↑1‿0‿2‿5‿0‿3‿0‿80) ∾ 16↑32‿0‿0‿0‿224‿3‿0‿0‿224‿3
image ← (992↑code) ∾ unwinding ∾ (half-1024)⥊32↑code

# The shim's first thunk is kept for aim.bqn.
inShim ← 0
FromShim ← {𝕊:
  why ← "this system forbids executable memory, so "
  (why∾"the bindings must be generated with --shim") ! 0<≠shimFile
  (why∾"only 4,095 callbacks can be live. Free those that C is done with by ffi.Release") ! ¬inShim
  thunks‿slots ← (•Import "shim.bqn").Pool @
  inShim ↩ 1
  ⟨32+At thunks, slots Offset 32, 4095, 32+(2⋆17)+At thunks⟩
}

# ⟨address of the first thunk, pointer to the first slot, their number, address of the shared code⟩
NewBlock ← {𝕊:
  ¬inShim ?
    p ← Map 2×half
    cLibrary ""‿"memcpy"‿"*"‿"*u8"‿"u64" _c p‿image‿half
    Seal p ? ⟨1024+At p, p Offset half+1024, 32÷˜half-1024, 32+At p⟩ ;
  FromShim @
}
