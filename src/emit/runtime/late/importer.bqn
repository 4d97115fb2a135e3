# Binding by hand: `result "name" _bind ⟨types⟩`, where `bind ← debug MakeImporter library`.

⟨_within_, Find, Guard, IsText, Join, Names, Terminate⟩ ← •args

# A type is a string, or a list of types for a struct, which may follow a prefix such as "*".
# In a result (𝕨=1) •FFI cannot read characters through a pointer, so that is left untyped.
Spell ← {
  𝕨∧(𝕩≡"*i8:c8")∨𝕩≡"*u8:c8" ? "*" ;
  IsText𝕩 ? 𝕩 ;
  prefix ← 2=•Type¨𝕩
  (prefix/𝕩)∾"{"∾(","Join 𝕨⊸Spell¨(¬prefix)/𝕩)∾"}"
}
{𝕊 debug‿library‿out‿name‿in:
  result ← 1 Spell out ⋄ types ← 0⊸Spell¨in
  _told ← {𝔽 _within_ (∾⟨result,(0<≠result)/" ",name,"(",", "Join types,")"⟩)}
  c ← {(⊑(Names library) Find name) •FFI ⟨result,name⟩∾'>'⊸∾¨⍟(1=≠)𝕩}_told types
  texts ← "*i8:c8"⊸≡¨types
  Send ← Terminate⍟IsText
  prepare ← {¬∨´texts ? ⊑⟨⊢⟩ ; 1=≠texts ? send ; ⊑⟨Send¨⌾(texts⊸/)⟩}
  Announce ← {•Out name ⋄ •term.Flush@ ⋄ 𝕩}⍟debug
  Guard⊑⟨(C Prepare)_told Announce⟩
}
