# The `ffi` namespace of the bindings.

# ⟨code, size, align⟩ for a name such as "z_stream", "struct stat", "char *" or "int[4]".
Named ← {
  ¬IsText𝕩 ? "a type's C name, as a string" Expected 𝕩 ;
  '*'=⊑¯1↑(' '⊸≠⊸/𝕩)∾˜" " ? ⟨'*'∾⊑Named⎊⟨"void"⟩ (∨`⌾⌽«𝕩='*')/𝕩, 8, 8⟩ ;
  ∨´𝕩='[' ? head‿tail←'['Cut𝕩 ⋄ n‿more←']'Cut tail ⋄ c‿s‿a←Named head∾more ⋄ ⟨∾"["‿n‿"]"‿c, s×•ParseFloat n, a⟩ ;
  key ← "."Join(¬∊⟜""‿"const"‿"volatile")⊸/' 'Split𝕩
  keys ← (Rows@).Has¨⊸/∾⟜key¨""‿"struct."‿"union."‿"enum."
  0<≠keys ? row←RowOf⊑keys ⋄ ⟨{"="≡2⊑row ? 3⊑row ; "{"∾(⊑keys)∾"}"}⟩∾•ParseFloat¨2↑row ;
  ⊑(<𝕩)∊scalars∾"i64"‿"u64"‿"str" ? c←Codec𝕩 ⋄ 𝕩‿c.size‿c.align ;
  !"there is no type "∾𝕩∾" in these bindings"
}_memo
Sized ← {t←Named𝕩 ⋄ 0<2⊑t ? t ; !𝕩∾" is incomplete, so it has no size"}

Count ← 0‿(2⋆53)⊸Whole
CallThrough ← HoldCallback ← ReleaseCallback ← {𝕊: !"the bindings must be generated with --shim"}
Text ← {
  IsText𝕩 ? 𝕩 ;
  1==𝕩 ? Decode @+𝕨 ((∧`0⊸≠)⊸/⊘(Count⊸↑)) (Codec"u8").Many𝕩 ;
  IsNull𝕩 ? @ ;
  𝕨 (Str⊘(Decode Count⊸Chars)) 𝕩
}
Texts ← {
  𝕊p: q←(NonNull p).Cast"*" ⋄ (1⊸+•_while_(¬IsNull∘q.Read)0) Texts q ;
  Str¨ ⟨"*void",Count𝕨⟩ Load NonNull⍟(𝕨≢0) AsHandle𝕩
}
_labelled_ ← {𝔽 _within_ (("ffi."∾𝕘)˙)}
# These go in as an argument, because the namespace gives its fields the same names.
ffi ← {𝕊 nothing‿test‿dispose‿make‿where:
  null ⇐ nothing
  IsNull ⇐ Test _labelled_ "IsNull"
  Str ⇐ Text _labelled_ "Str"
  Strs ⇐ Texts _labelled_ "Strs"
  Bytes ⇐ {IsText𝕩 ? @-˜𝕨↑•ToUTF8𝕩 ; ⟨"u8",Count𝕨⟩ Load NonNull⍟(𝕨≢0) AsHandle𝕩} _labelled_ "Bytes"
  New ⇐ {code‿size‿align←Sized𝕩 ⋄ code Typed Allocate⟨size×Count𝕨⊣1, align⟩} _labelled_ "New"
  Copy ⇐ {code←⊑Sized𝕨 ⋄ code Typed code⊸Store _forGood Encode⍟((code≡"char")∧(𝕨 Holds"const")∧IsText)𝕩} _labelled_ "Copy"
  Zero ⇐ {code←⊑Sized𝕩 ⋄ code Peek code Room 1}_briefly _labelled_ "Zero"
  Read ⇐ {IsText𝕨 ? (⊑Sized𝕨) Peek NonNull𝕩 ; n‿type←𝕨 ⋄ ⟨⊑Sized type,Count n⟩ Load NonNull𝕩} _labelled_ "Read"
  Cast ⇐ {(⊑Named𝕨) Typed AsHandle𝕩} _labelled_ "Cast"
  Free ⇐ Dispose∘AsHandle _labelled_ "Free"
  Sizeof ⇐ (1⊑Sized) _labelled_ "Sizeof"
  Alignof ⇐ (2⊑Sized) _labelled_ "Alignof"
  Offsetof ⇐ {2⊑⟨⊑Sized𝕨,@⟩ (LoadView@).Reach𝕩} _labelled_ "Offsetof"
  View ⇐ {𝕨 (LoadView@).View𝕩} _labelled_ "View"
  Pointer ⇐ Make _labelled_ "Pointer"
  Address ⇐ (0 FromParts Where∘AsHandle) _labelled_ "Address"
  Function ⇐ {𝕨 CallThrough𝕩} _labelled_ "Function"
  Callback ⇐ {𝕨 HoldCallback𝕩} _labelled_ "Callback"
  Release ⇐ {ReleaseCallback𝕩} _labelled_ "Release"
} ⟨null, IsNull, Free, Pointer, Address⟩
