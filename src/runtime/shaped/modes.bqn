# The looks (see looks.bqn) of an array function's arrays.
#
# Its signature says which of them is an In, an Out or an InOut, so it passes what a parcel would hold,
# and is spared the making of one. The look is a parcel's, with a number in place of the type's name:
# 1 if a line must test the kind, and 0 where •FFI can be trusted to refuse any other.

⟨LookFor⟩⇐
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"

LookFor ← {
  param‿· 𝕊 shape: param.mode≡"Out" ? ⟨"Out", 0, (shape≡⟨⟩)⊑"many"‿"one"⟩ ;
  param‿0 𝕊 ·: "scalar"≡(TypeOf param.element).kind ? ⟨param.mode, 0, (param.element≡"char")⊑"numbers"‿"text"⟩ ;
  param‿· 𝕊 given: ⟨param.mode, 1, KindOf given⟩
}
