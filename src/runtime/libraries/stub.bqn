# Makes a tiny ELF library in memory, for what the loader does only when a file tells it to: loading
# several libraries as one group, searching given folders, and giving a name to an address.

⟨Stub⟩⇐
⟨Join⟩ ← •Import "../base/text.bqn"
⟨System⟩ ← •Import "../base/system.bqn"
⟨Nul⟩ ← •Import "library.bqn"

create ← System "i32"‿"memfd_create"‿"*u8:c8"‿"u32"
write ← System "i64"‿"write"‿"i32"‿"*u8:c8"‿"u64"
closeOnExec ← 1

# The numbers 𝕩 as little-endian fields of 𝕨 bytes each.
Fields ← {@ + ∾𝕨 {256|⌊𝕩÷256⋆↕𝕨}¨ 𝕩}
Segment ← {𝕊 kind‿start‿size‿align: 4‿4‿8‿8‿8‿8‿8‿8 Fields kind‿6‿start‿start‿start‿size‿size‿align}

# The path of a library that needs the files `needed`, looks for those and for what they need in
# `folders`, and defines `symbol` to be at `address`.
Stub ← {𝕊 needed‿folders‿symbol‿address:
  strings ← Nul¨ ⟨"", symbol, ":" Join folders⟩ ∾ needed
  offsets ← »+`≠¨strings
  # One bucket, which holds the one symbol after the null one. That is an absolute, global function.
  hash ← 4 Fields 1‿2‿1‿0‿0‿0
  symbols ← (24⥊@) ∾ 4‿1‿1‿2‿8‿8 Fields ⟨1⊑offsets, 18, 0, 65521, address, 0⟩

  hashAt ← 64 + 3×56
  symbolsAt ← hashAt + ≠hash
  stringsAt ← symbolsAt + ≠symbols
  text ← (8×⌈(≠∾strings)÷8) ↑ (∾strings)∾8⥊@
  dynamicAt ← stringsAt + ≠text
  tables ← 4‿hashAt‿5‿stringsAt‿6‿symbolsAt‿10‿(≠text)‿11‿24
  rpath ← (0<≠folders) / 15∾2⊑offsets
  dynamic ← 8 Fields ∾⟨∾1∾¨3↓offsets, rpath, tables, 0‿0⟩

  machine ← (•platform.cpu.arch≡"aarch64") ⊑ 62‿183
  identity ← (1 Fields 127‿69‿76‿70‿2‿1‿1) ∾ 9⥊@
  header ← 2‿2‿4‿8‿8‿8‿4‿2‿2‿2‿2‿2‿2 Fields 3‿machine‿1‿0‿64‿0‿0‿64‿56‿3‿0‿0‿0
  segments ← ∾Segment¨ ⟨
    ⟨1, 0, dynamicAt+≠dynamic, 65536⟩
    ⟨2, dynamicAt, ≠dynamic, 8⟩
    ⟨1685382481, 0, 0, 16⟩ # The stack is not to be made executable.
  ⟩
  bytes ← ∾identity‿header‿segments‿hash‿symbols‿text‿dynamic

  # The descriptor stays open, since the loader knows a file by its path.
  descriptor ← Create ⟨Nul "h2bqn", closeOnExec⟩
  "no file could be made in memory" ! (≠bytes) = Write ⟨descriptor, bytes, ≠bytes⟩
  "/proc/self/fd/" ∾ •Repr descriptor
}
