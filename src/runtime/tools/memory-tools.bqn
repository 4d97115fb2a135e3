# The `ffi` functions that make, read and write memory.

⟨New, Copy, Zero, Free, Read, Write, Encoded⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨Holds, IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨AsHandle, NonNull⟩ ← •Import "../base/pointers.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨Caster, CasterTo, Deepest, TypeOf⟩ ← •Import "../values/types.bqn"
⟨AsShape⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨Reserve, _forGood, _then_⟩ ← memory ← •Import "../arrays/memory.bqn"
⟨Own, Disown⟩ ← •Import "scopes.bqn"

Transfer ← {𝕊: •Import "../arrays/transfer.bqn"}
# The values 𝕩 for the type named 𝕨. "const char" takes text as UTF-8, and "char" as bytes.
Encodes ← {("char"≡⊑Sized 𝕩) ∧ (𝕩 Holds "const") ∧ ¬compat} _memo
Encoded ← {Encodes 𝕨 ? IsText 𝕩 ? •ToUTF8 𝕩 ; 𝕩}

# Checked mode records memory as it is made and freed. 𝕨 names who does so.
⟨Enter, Retire⟩ ← {Checking @ ? •Import "../checked/blocks.bqn" ; Enter ⇐ ⊢ ⋄ Retire ⇐ memory.Free∘⊢}
AtScopeEnd ← "ffi._scope"⊸Retire
# Hands over the piece 𝕩, and gives its pointer.
Made ← {𝕨 Enter 𝕩 ⋄ atScopeEnd Own ⊑𝕩}

Maker ← {code‿size‿align ← Sized 𝕩 ⋄ ⟨CasterTo code, size‿align⟩} _memo
Times ← ⊢⊘{𝕩 × (×´AsShape 𝕨)‿1}
New ← {
  Cast‿extent ← Maker 𝕩
  extent ↩ 𝕨 Times extent
  Cast "ffi.New" Made ⟨Reserve extent, ⊑extent⟩
}
Copy ← {
  Cast‿· ← Maker 𝕨
  Cast (⊑Sized 𝕨) (Transfer @).Store _then_ ("ffi.Copy"⊸Made¨) 𝕨 Encoded 𝕩
}
Zero ← {
  code ← ⊑Sized 𝕩
  ((•Import "../values/values.bqn").CodecOf code).Out (TypeOf code).Blank 1
}
Free ← "ffi.Free" Retire Disown∘AsHandle

Peeker ← {(Transfer @).Peeker ⊑Sized 𝕩} _memo
Read ← {
  1=≡𝕨 ? peek ← Peeker 𝕨 ⋄ Peek NonNull 𝕩 ;
  count‿name 𝕊 p: IsText name ?
    shape ← AsShape count
    shape ⥊ ⟨⊑Sized name, ×´shape⟩ (Transfer @).Load NonNull p ;
  "a type, or a count or shape and then a type, on the left" Expected 𝕨
}

# The function that writes values of the type named 𝕩 at the pointer on its left.
Writing ← {𝕊 name:
  ⟨flat, simple⟩ ← TypeOf code ← ⊑Sized name
  ⟨In, Fits⟩ ← (•Import "../values/values.bqn").CodecOf code
  cast ← Caster Deepest 1‿0‿code
  # One value needs no carrier, unless it is a character, which is text.
  F ← {
    1=•Type 𝕩 ? (Cast 𝕨).Write In 𝕩 ;
    · 𝕊 ⟨one⟩: 2≠•Type one ? Fits one ? (Cast 𝕨).Write In one ;
    simple ∧ 2≠•Type 𝕩 ? Fits 𝕩 ? (Cast 𝕨).Write In 𝕩 ;
    code‿𝕨 (Transfer @).Write name Encoded 𝕩
  }
  {flat ? f ; F _forGood}
} _memo
Write ← {
  name‿p 𝕊 array: 1=≡name ?
    f ← Writing name
    (NonNull p) F array
    p ;
  "a type and then a pointer on the left" Expected 𝕨
}
