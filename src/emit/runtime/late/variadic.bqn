# Variadic functions. •FFI has none, so one is bound for each list of extra types that is used.

⟨_briefly, _memo, Careful, Codec, Expected, Guard, IsText, Locate, Named, Parse, Peek, Store, Trace⟩ ← •args

# The code for an extra argument of the type named 𝕩, after C's default promotions.
Promoted ← {
  ∨´𝕩=':' ? "str" ;
  𝕩≡"*" ? "*void" ;
  code ← ⊑Named𝕩 ⋄ c ← Codec code
  c.kind≡"scalar" ? ('f'=⊑c.name)⊑⟨(c.size<4)⊑code‿"i32", "f64"⟩ ;
  code ← ⊑Named𝕩 ⋄ ⊑(<(Codec code).kind)∊"long"‿"pointer" ? code ;
  !"an extra argument cannot have the type "∾𝕩
}
Inferred ← {
  1=•Type𝕩 ? !"a number among the extra arguments needs its type. List the types of all the extras on the left: ""i32""‿""f64"" F ⟨…⟩" ;
  "str"
}
# With one fixed parameter, an argument that stands alone is that parameter.
AllArguments ⇐ {
  (𝕨=1)∧(0==𝕩)∨IsText𝕩 ? ⟨𝕩⟩ ;
  1==𝕩 ? 𝕨≤≠𝕩 ? 𝕩 ;
  (∾⟨"a list of at least ",•Repr𝕨," arguments"⟩) Expected 𝕩
}
# On Apple's arm64 every extra goes on the stack in 8 bytes, so unused registers are filled first.
OnStack ← {
  𝕨≡"f64" ? "u64"⋈{p←"f64" Store⋈𝕩 ⋄ "u64" Peek p}_briefly𝕩 ;
  (𝕨≡"i32")∨𝕨≡"u32" ? "i64"⋈(Codec𝕨).In𝕩 ;
  𝕨‿𝕩
}
Bind ⇐ {
  s ← Parse𝕩 ⋄ n ← ≠s.codes ⋄ spare ← 2↓⊑s.Marked'.'
  place ← Locate⎊(s.Fail∘•CurrentError∘@) s
  Form ← {Careful⟨s,s.codes∾𝕩,place⟩}_memo
  Call ← {
    args ← n AllArguments𝕩 ⋄ extras ← n↓args
    codes ← 𝕨 (Inferred¨⊘{𝕨𝕊·: Promoted¨⋈⍟(IsText∧0<≠)𝕨}) extras
    (∾⟨•Repr≠codes," types are given for ",•Repr≠extras," extra arguments"⟩) ! codes=○≠extras
    {𝕊: p←((•ParseFloat spare)⥊<"i64"‿0)∾codes OnStack¨extras ⋄ codes↩⊑¨p ⋄ extras↩1⊑¨p}⍟(0<≠spare)@
    (Form codes){𝕎𝕩}(n↑args)∾extras
  }
  s.name Trace Guard⊑⟨Call⎊(s.Fail∘•CurrentError∘@)⟩
}
