# Compresses 50 MB with zstd, by hand-written •FFI or through zstd.bqn in the working folder.
# With "byHand" or "ours" after the library's path, it does so once and prints its peak memory in kB.

⟨ByHand, Ours⟩⇐
path ← ⊑•args
⟨ffi⟩ ← zstd ← •Import •wdpath •file.At "zstd.bqn"

text ← 5e7 ⥊ 'a' + 1e6 (•MakeRand 1).Range 16
room ← zstd.ZSTD_compressBound ≠text
compress ← path •FFI "u64"‿"ZSTD_compress"‿"&u8:c8"‿"u64"‿"*u8:c8"‿"u64"‿"i32"

ByHand ← {𝕊: ↑´ Compress ⟨room⥊@, room, text, ≠text, 3⟩}
Ours ← {𝕊: ↑´ zstd.ZSTD_compress ⟨"char" ffi.Out room, room, "char" ffi.In text, ≠text, 3⟩}

{𝕊 side:
  (side≡"ours")◶ByHand‿Ours @
  •Show (•Import "peak.bqn").Peak @
}¨ 1↓•args
