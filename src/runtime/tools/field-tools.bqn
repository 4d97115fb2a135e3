# `ffi.Fields`: records by the names of their members.

⟨Fields⟩⇐
⟨IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨NonNull⟩ ← •Import "../base/pointers.bqn"
⟨IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨AsCount, IsValue⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨CarrierOf⟩ ← •Import "../arrays/carriers.bqn"
⟨Lender⟩ ← •Import "../arrays/memory.bqn"
⟨Report, Reporter, Stored⟩ ← •Import "../arrays/transfer.bqn"
⟨Converter, Namer, Unpacker⟩ ← •Import "../records/fields.bqn"

RecordNamed ← {IsRecord ⊑Sized 𝕩 ? ⊑Sized 𝕩 ; !𝕩∾" is no struct or union, so it has no members"}
# A string or a list that stands for a pointer in a value is lent, as by a call.
Lent ← 1‿0⊸(Lender @)

# The function that gives the members of one record of the type named 𝕩.
One ← {
  ⟨flat⟩ ← TypeOf code ← RecordNamed 𝕩
  name‿unpack ← ⟨Namer code, Unpacker code⟩
  # The value is given as C would hold it, so a float is rounded.
  held ← Converter code
  ofValue ← {flat ? Name∘Held ; Lent ⊑⟨Name∘(Reporter code)∘Held⟩}
  {IsValue 𝕩 ? OfValue 𝕩 ; Unpack NonNull 𝕩}
} _memo
many ← Lent ⊑⟨{count‿code 𝕊 x:
  p‿most ← {IsValue x ? code Stored x ; ⟨NonNull x, ∞⟩}
  (∾⟨•Repr count, " records are asked for, and ", •Repr most, " are given"⟩) ! count≤most
  code⊸Report⍟((most<∞) ∧ ¬(TypeOf code).flat) p‿count
  ⟨From, Take⟩ ← CarrierOf code‿"columns"‿0
  From count Take p
}⟩

Fields ← {
  1=≡𝕨 ? f ← One 𝕨 ⋄ F 𝕩 ;
  count‿name 𝕊 x: IsText name ? ⟨AsCount count, RecordNamed name⟩ Many x ;
  "a type, or a count and then a type, on the left" Expected 𝕨
}
