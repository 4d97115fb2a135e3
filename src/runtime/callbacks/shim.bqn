# Uses the C companion (see src/emit/shim.ts) and its wrappers.

⟨Shim, Pool, LocateWrapper⟩⇐
⟨Beside, shimFile, shimStamp⟩ ← •Import "../settings.bqn"
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Str⟩ ← •Import "../base/pointers.bqn"
⟨WarnIfForeign⟩ ← •Import "../base/system.bqn"
⟨Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨Open, Together⟩ ← •Import "../libraries/search.bqn"

# Its path. The libraries are loaded first where they can be, for the inline functions that call them.
Shim ← {𝕊:
  WarnIfForeign @
  path ← Beside shimFile
  Together Wanted @
  advice ← "Generate the bindings again with --shim, or compile it as the top of its C file says"
  (∾⟨"the shim ", path, " is missing. ", advice⟩) ! •file.Exists path
  ·‿loaded ← ⊑Open path
  stamp ← Str (loaded •FFI "*"‿"h2bqn_stamp") {𝕎𝕩} ⟨⟩
  ("the shim "∾path∾" was made for other bindings. Generate both again") ! stamp≡shimStamp
  loaded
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
