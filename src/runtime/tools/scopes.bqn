# `ffi._scope`, which undoes what was made while its function ran, by any bindings file.

⟨_scope, _finally_, Own, Disown⟩⇐
⟨_surfaced⟩ ← •Import "../base/errors.bqn"
⟨HalvesOf⟩ ← •Import "../base/pointers.bqn"
⟨shared⟩ ← •Import "../callbacks/neighbours.bqn"

# 𝔽, and then 𝔾 whether or not that failed. If both fail, the first error is the one raised.
_finally_ ← {
  After ← 𝔾
  result ← 𝕨 𝔽⎊{𝕊: error ← •CurrentError @ ⋄ After⎊@ @ ⋄ error!0} 𝕩
  After @
  result
}

# The open scopes of the process. Each is a map from an address to ⟨pointer, the function that frees it⟩.
open ← {scopes ⇐ ⟨⟩ ⋄ Become ⇐ {scopes ↩ 𝕩}} shared.Get "scopes"
"scopes" shared.Set open

# Gives the pointer 𝕩 to the innermost scope, if there is one, to free with 𝕎.
Own ← {
  0=≠open.scopes ? 𝕩 ;
  (HalvesOf 𝕩) (¯1⊑open.scopes).Set 𝕩‿𝕨
  𝕩
}
# Takes the pointer 𝕩, which the program frees by itself, from whichever scope has it.
Disown ← {
  0=≠open.scopes ? 𝕩 ;
  address ← HalvesOf 𝕩
  {𝕩.Delete⍟𝕩.Has address}¨ open.scopes
  𝕩
}

# Frees all that the innermost scope has, even if some of it is refused.
Close ← {𝕊:
  owned ← (¯1⊑open.scopes).Values @
  open.Become ¯1↓open.scopes
  errors ← ∾ ⟨⟨⟩⟩ ∾ {𝕊 p‿Free: Free p ⋄ ⟨⟩}⎊(⋈∘•CurrentError)¨ owned
  {!"ffi._scope: "∾𝕩}¨ errors
}
_scoped ← {
  open.Become open.scopes ∾ ⟨⟩ •HashMap ⟨⟩
  𝕨 𝔽 _finally_ Close 𝕩
}
_scope ← {𝔽 _scoped _surfaced}
