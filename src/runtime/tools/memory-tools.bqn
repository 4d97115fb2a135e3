# The `ffi` functions that make, read and write memory.

⟨New, Copy, Zero, Free, Read, Write, Encoded⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨Holds, IsText⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨AsHandle, NonNull⟩ ← •Import "../base/pointers.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨Typed⟩ ← •Import "../values/types.bqn"
⟨AsShape⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨Reserve, _briefly, _forGood, _listed⟩ ← memory ← •Import "../arrays/memory.bqn"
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

New ← {
  code‿size‿align ← Sized 𝕩
  size ×↩ ×´AsShape 𝕨⊣1
  code Typed "ffi.New" Made ⟨Reserve size‿align, size⟩
}
Copy ← {
  code ← ⊑Sized 𝕨
  p‿pieces ← code (Transfer @).Store _listed 𝕨 Encoded 𝕩
  "ffi.Copy"⊸Made¨ pieces
  code Typed p
}
Zero ← {
  ⟨Peek, RoomFor⟩ ← Transfer @
  code ← ⊑Sized 𝕩
  code Peek code RoomFor 1
} _briefly
Free ← "ffi.Free" Retire Disown∘AsHandle

Read ← {
  IsText 𝕨 ? (⊑Sized 𝕨) (Transfer @).Peek NonNull 𝕩 ;
  count‿name 𝕊 p: IsText name ?
    shape ← AsShape count
    shape ⥊ ⟨⊑Sized name, ×´shape⟩ (Transfer @).Load NonNull p ;
  "a type, or a count or shape and then a type, on the left" Expected 𝕨
}
Write ← {
  name‿p 𝕊 array: IsText name ?
    ⟨⊑Sized name, NonNull p⟩ (Transfer @).Write _forGood name Encoded array
    p ;
  "a type and then a pointer on the left" Expected 𝕨
}
