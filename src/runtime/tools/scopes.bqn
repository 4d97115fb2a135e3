# `ffi._scope`, which undoes what was made while its function ran.

⟨_scope, _finally_, Own, Disown⟩⇐
⟨_surfaced⟩ ← •Import "../base/errors.bqn"
⟨HalvesOf⟩ ← •Import "../base/pointers.bqn"

# 𝔽, and then 𝔾 whether or not that failed. If both fail, the first error is the one raised.
_finally_ ← {
  After ← 𝔾
  result ← 𝕨 𝔽⎊{𝕊: error ← •CurrentError @ ⋄ After⎊@ @ ⋄ error!0} 𝕩
  After @
  result
}

# For each open scope, a map from an address to ⟨pointer, the function that frees it⟩.
scopes ← ⟨⟩

# Gives the pointer 𝕩 to the innermost scope, if there is one, to free with 𝕎.
Own ← {
  0=≠scopes ? 𝕩 ;
  (HalvesOf 𝕩) (¯1⊑scopes).Set 𝕩‿𝕨
  𝕩
}
# Takes the pointer 𝕩, which the program frees by itself, from whichever scope has it.
Disown ← {
  0=≠scopes ? 𝕩 ;
  address ← HalvesOf 𝕩
  {𝕩.Delete⍟𝕩.Has address}¨ scopes
  𝕩
}

# Frees all that the innermost scope has, even if some of it is refused.
Close ← {𝕊:
  owned ← (¯1⊑scopes).Values @
  scopes ↓˜↩ ¯1
  errors ← ∾ ⟨⟨⟩⟩ ∾ {𝕊 p‿Free: Free p ⋄ ⟨⟩}⎊(⋈∘•CurrentError)¨ owned
  {!"ffi._scope: "∾𝕩}¨ errors
}
_scoped ← {
  scopes ∾↩ ⟨⟩ •HashMap ⟨⟩
  𝕨 𝔽 _finally_ Close 𝕩
}
_scope ← {𝔽 _scoped _surfaced}
