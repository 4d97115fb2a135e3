# A plug-in, such as Python's _ctypes, expects its host's symbols to be global, as they are in a
# linked program. So a library is made global if it can load one, itself or through one that it needs.

⟨ShareIfHost, ShareWithHosts, Loaded, Strings⟩⇐
⟨IsNull, Pointer, Str⟩ ← •Import "pointers.bqn"
⟨Dlopen, Dynamic, Nul⟩ ← •Import "library.bqn"

lazy‿noLoad‿global ← 1‿4‿256
neededTag‿stringsTag ← 1‿5

# The handle of the file 𝕩 if it is loaded already, and else NULL.
Loaded ← {Dlopen ⟨Nul 𝕩, lazy+noLoad⟩}
Share ← {𝕊 ·‿path: Dlopen ⟨Nul path, lazy+noLoad+global⟩}
# The strings that the entries with the tag 𝕩 name, where 𝕨 is from `Dynamic`.
Strings ← {Str∘Pointer¨ (𝕨.At stringsTag) + 𝕨.Tagged 𝕩}

# The C library defines dlopen, so it mentions it in any case.
IsOfC ← {𝕊 file: ∨´{𝕩≡(≠𝕩)↑file}¨ "libc."‿"libdl."‿"ld-"}

IsHost ← {𝕊 handle‿·:
  seen ← ⟨⟩
  Reaches ← {
    (Dynamic 𝕩).Mentions "dlopen" ? 1 ;
    needed ← (¬ IsOfC¨ ∨ ∊⟜seen)⊸/ (Dynamic 𝕩) Strings neededTag
    seen ∾↩ needed
    0 {𝕩 ? 1 ; Reaches 𝕨}´ (¬IsNull¨)⊸/ Loaded¨ needed
  }
  Reaches handle
}

ShareIfHost ← {Share⍟IsHost 𝕩 ⋄ 𝕩}
# A host's plug-ins may use any of the libraries 𝕩 that are named with it.
ShareWithHosts ← {
  libraries ← {@≢1⊑𝕩}¨⊸/ 𝕩
  Share¨⍟(0 {𝕩 ? 1 ; IsHost 𝕨}´ ⊢) libraries
}
