# Uses the C companion (see src/emit/shim.ts) and its wrappers.

⟨Shim, Pool, LocateWrapper⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨WarnIfForeign⟩ ← •Import "../base/system.bqn"
⟨Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨Together⟩ ← •Import "../libraries/search.bqn"

# Its path. The libraries are loaded first where they can be, for the inline functions that call them.
Shim ← {𝕊:
  WarnIfForeign @
  Together Wanted @
  (•Import "../libraries/shim-file.bqn").Verified @
} _memo
# Pointers to the first of its thunks and to the first of their slots (see shim.c).
Pool ← {𝕊: ((Shim @) •FFI "*"‿"h2bqn_pool"‿">i32")¨ 0‿1}

# ⟨path, symbol, pointers that go before the arguments⟩ for a signature that is called through a wrapper.
LocateWrapper ← {
  0<≠𝕩.Marked '+' ?
    path ← Shim @
    (Wanted @)⊸Find¨ 𝕩.Marked '?'
    ⟨path, ⊑𝕩.Marked '+', ⟨⟩⟩ ;
  ⟨Shim @, ⊑𝕩.Marked '&', ⟨1⊑(Wanted @) Find 𝕩.symbol⟩⟩
}
