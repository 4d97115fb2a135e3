# The `ffi` functions that make, read and write memory.

⟨New, Copy, Zero, Free, Read, Write, Encoded⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨Holds, IsText, Lettered, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨AsHandle, NonNull⟩ ← •Import "../base/pointers.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨CasterTo, TypeOf⟩ ← •Import "../values/types.bqn"
⟨AsShape⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨Reserve, _forGood, _then_⟩ ← memory ← •Import "../arrays/memory.bqn"
⟨Own, Disown⟩ ← •Import "scopes.bqn"

Transfer ← {𝕊: •Import "../arrays/transfer.bqn"}
# The values 𝕩 for the type named 𝕨. "const char" takes text as UTF-8, and "char" as bytes.
Encoded ← {("char"≡⊑Sized 𝕨) ∧ (𝕨 Holds "const") ∧ ¬compat ? IsText 𝕩 ? •ToUTF8 𝕩 ; 𝕩}

# Checked mode records memory as it is made and freed. 𝕨 names who does so.
⟨Enter, Retire⟩ ← {Checking @ ? •Import "../checked/blocks.bqn" ; Enter ⇐ ⊢ ⋄ Retire ⇐ memory.Free∘⊢}
AtScopeEnd ← "ffi._scope"⊸Retire
# Hands over the memory 𝕩, ⟨pointer, size⟩, and gives the pointer.
Made ← {
  𝕨 Enter 𝕩
  atScopeEnd Own ⊑𝕩
}

Maker ← {code‿size‿align ← Sized 𝕩 ⋄ ⟨CasterTo code, size, align⟩} _memo
New ← {
  Cast‿size‿align ← Maker 𝕩
  size ×↩ 𝕨 1⊘(×´AsShape∘⊣) 𝕩
  Cast "ffi.New" Made ⟨Reserve size‿align, size⟩
}
Copy ← {
  Cast‿·‿· ← Maker 𝕨
  Cast (⊑Sized 𝕨) (Transfer @).Store _then_ ("ffi.Copy"⊸Made¨) 𝕨 Encoded 𝕩
}
Zero ← {
  code ← ⊑Sized 𝕩
  ((•Import "../values/values.bqn").CodecOf code).Out (TypeOf code).Blank 1
}
Free ← "ffi.Free" Retire Disown∘AsHandle

Readers ← {(Transfer @).Readers ⊑Sized 𝕩} _memo
Read ← {
  Lettered 𝕨 ? make ← Readers 𝕨 ⋄ (0 Make NonNull 𝕩) {𝕎𝕩} @ ;
  count‿name 𝕊 p: IsText name ?
    shape ← AsShape count
    shape ⥊ ⟨⊑Sized name, ×´shape⟩ (Transfer @).Load NonNull p ;
  "a type, or a count or shape and then a type, on the left" Expected 𝕨
}

# The function that writes values of the type named 𝕩 at the pointer on its left.
Writing ← {𝕊 name:
  code ← ⊑Sized name
  ⟨Writers, Write⟩ ← Transfer @
  ⟨Fits⟩ ← (•Import "../values/values.bqn").CodecOf code
  one ← Writers code
  IsOne ← {1=•Type 𝕩 ? 1 ; 0=•Type 𝕩 ? 0<≠⥊𝕩 ? ¬Fits ⊑𝕩 ? Fits 𝕩 ; 0}
  F ← {IsOne 𝕩 ? (0 One 𝕨) {𝕎𝕩} 𝕩 ; code‿𝕨 Write name Encoded 𝕩}
  {(TypeOf code).flat ? f ; F _forGood}
} _memo
Write ← {
  name‿p 𝕊 array: Lettered name ?
    f ← Writing name
    (NonNull p) F array
    p ;
  "a type and then a pointer on the left" Expected 𝕨
}
