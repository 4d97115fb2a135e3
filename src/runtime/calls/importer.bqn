# Binding by hand, as `MakeImporter` offers it.

⟨Bind⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨IsText, Join⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨Names⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨RaisePostponed⟩ ← •Import "../callbacks/neighbours.bqn"

# A type is a string, or a list of types for a struct, which may follow a prefix such as "*".
# In a result (𝕨=1) •FFI cannot read characters through a pointer, so that is left untyped.
Spell ← {
  𝕨 ∧ (𝕩≡"*i8:c8")∨𝕩≡"*u8:c8" ? "*" ;
  IsText 𝕩 ? 𝕩 ;
  prefix ← 2=•Type¨𝕩
  (prefix/𝕩) ∾ "{" ∾ ("," Join 𝕨⊸Spell¨ (¬prefix)/𝕩) ∾ "}"
}
Terminated ← {IsText 𝕩 ? (•ToUTF8⍟(¬compat) 𝕩) ∾ @ ; 𝕩}

Bind ← {𝕊 debug‿library‿out‿name‿in:
  result ← 1 Spell out
  types ← 0⊸Spell¨ in
  _told ← {𝔽 _within_ (∾⟨result, (0<≠result)/" ", name, "(", ", " Join types, ")"⟩)}
  c ← {(⊑(Names library) Find name) •FFI result‿name ∾ '>'⊸∾¨⍟(1=≠) 𝕩} _told types
  texts ← "*i8:c8"⊸≡¨ types
  prepare ← {¬∨´texts ? ⊢ ; 1=≠texts ? Terminated ; Terminated¨⌾(texts⊸/)}
  Announce ← {•Out name ⋄ •term.Flush @ ⋄ 𝕩}⍟debug
  RaisePostponed (C Prepare) _told∘Announce
}
