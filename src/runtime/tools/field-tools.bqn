# `ffi.Fields`: records by the names of their members.

⟨Fields⟩⇐
⟨IsText⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨NonNull⟩ ← •Import "../base/pointers.bqn"
⟨IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨AsCount, KindOf⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨CarrierOf⟩ ← •Import "../arrays/carriers.bqn"
⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
⟨Store, Stored, Take⟩ ← •Import "../arrays/transfer.bqn"
⟨Unpack⟩ ← •Import "../records/fields.bqn"

RecordNamed ← {IsRecord ⊑Sized 𝕩 ? ⊑Sized 𝕩 ; !𝕩∾" is no struct or union, so it has no members"}
IsValue ← {(0=•Type 𝕩) ∨ "columns"≡KindOf 𝕩}

One ← {code 𝕊 x: IsValue x ? code‿0 Unpack code Store ⟨x⟩ ; 𝕨‿1 Unpack NonNull 𝕩}
Many ← {count‿code 𝕊 x:
  p‿most ← {IsValue x ? code Stored x ; ⟨NonNull x, ∞⟩}
  (∾⟨•Repr count, " records are asked for, and ", •Repr most, " are given"⟩) ! count≤most
  carrier ← CarrierOf code‿"columns"‿0‿1
  carrier.From ⟨carrier, TypeOf code⟩ Take p‿count
}

Fields ← {
  IsText 𝕨 ? (RecordNamed 𝕨) One 𝕩 ;
  count‿name 𝕊 x: IsText name ? ⟨AsCount count, RecordNamed name⟩ Many x ;
  "a type, or a count and then a type, on the left" Expected 𝕨
} _briefly
