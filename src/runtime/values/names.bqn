# Types by the names that users give them: "z_stream", "struct stat", "char *", "int[4]".

⟨Named, Sized⟩⇐
⟨Cut, IsText, Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨scalars, HasRow, RowOf, TypeOf⟩ ← •Import "types.bqn"

# The words of 𝕩, without qualifiers.
Words ← {(¬∊⟜""‿"const"‿"volatile"‿"restrict")⊸/ ' ' Split ∾{𝕩='*' ? " * " ; ⟨𝕩⟩}¨ 𝕩}
# The keys of the type table that the name 𝕩 may stand for, the likeliest first.
KeysOf ← {HasRow¨⊸/ ∾⟜("." Join Words 𝕩)¨ ""‿"struct."‿"union."‿"enum."}
FromRow ← {
  row ← RowOf 𝕩
  ⟨{"="≡2⊑row ? 3⊑row ; "{"∾𝕩∾"}"} 𝕩⟩ ∾ •ParseFloat¨ 2↑row
}
ArrayNamed ← {
  head‿tail ← '[' Cut 𝕩
  count‿more ← ']' Cut tail
  code‿size‿align ← Named head∾more
  ⟨∾"["‿count‿"]"‿code, size×•ParseFloat count, align⟩
}
BeforeLastStar ← {(∨`⌾⌽ «𝕩='*') / 𝕩}
PointerTo ← {
  code ← ⊑Named⎊⟨"void"⟩ 𝕩
  ((code≡"char") ∧ ⊑(<"const")∊' ' Split 𝕩) ⊑ ⟨'*'∾code, "text"⟩
}

# ⟨code, size, align⟩ for the name 𝕩. An incomplete type has the alignment 0.
Named ← {
  ¬IsText 𝕩 ? "a type's C name, as a string" Expected 𝕩 ;
  ∨´𝕩='(' ? (•Import "declarators.bqn").Declared 𝕩 ;
  "*" ≡ ¯1↑∾Words 𝕩 ? ⟨PointerTo BeforeLastStar 𝕩, 8, 8⟩ ;
  ∨´𝕩='[' ? ArrayNamed 𝕩 ;
  0<≠KeysOf 𝕩 ? FromRow ⊑KeysOf 𝕩 ;
  ⊑(<𝕩)∊scalars∾"i64"‿"u64"‿"str" ? ⟨𝕩, (TypeOf 𝕩).size, (TypeOf 𝕩).align⟩ ;
  !"there is no type "∾𝕩∾" in these bindings"
} _memo
Sized ← {0<2⊑Named 𝕩 ? Named 𝕩 ; !𝕩∾" is incomplete, so it has no size"} _memo
