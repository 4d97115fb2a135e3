# The `ffi` functions that make, read and write memory.

⟨New, Copy, Zero, Free, Read, Write⟩⇐
⟨compat⟩ ← •Import "settings.bqn"
⟨Holds, IsText⟩ ← •Import "text.bqn"
⟨Expected⟩ ← •Import "errors.bqn"
⟨AsHandle, NonNull⟩ ← •Import "pointers.bqn"
⟨Typed⟩ ← •Import "types.bqn"
⟨AsShape⟩ ← •Import "looks.bqn"
⟨Sized⟩ ← •Import "names.bqn"
⟨Allocate, _briefly, _forGood, _listed⟩ ← memory ← •Import "memory.bqn"
⟨Own, Disown⟩ ← •Import "scopes.bqn"

Transfer ← {𝕊: •Import "transfer.bqn"}
# The values 𝕩 for the type named 𝕨. "const char" takes text as UTF-8, and "char" as bytes.
Encoded ← {("char"≡⊑Sized 𝕨) ∧ (𝕨 Holds "const") ∧ ¬compat ? IsText 𝕩 ? •ToUTF8 𝕩 ; 𝕩}

New ← {
  code‿size‿align ← Sized 𝕩
  code Typed memory.free Own Allocate ⟨size××´AsShape 𝕨⊣1, align⟩
}
Copy ← {
  code ← ⊑Sized 𝕨
  p‿made ← code (Transfer @).Store _listed 𝕨 Encoded 𝕩
  {memory.free Own ⊑𝕩}¨ made
  code Typed p
}
Zero ← {
  ⟨Peek, RoomFor⟩ ← Transfer @
  code ← ⊑Sized 𝕩
  code Peek code RoomFor 1
} _briefly
Free ← memory.Free∘Disown∘AsHandle

Read ← {
  IsText 𝕨 ? (⊑Sized 𝕨) (Transfer @).Peek NonNull 𝕩 ;
  count‿name 𝕊 p:
    shape ← AsShape count
    shape ⥊ ⟨⊑Sized name, ×´shape⟩ (Transfer @).Load NonNull p ;
  "a type, or a count or shape and a type, on the left" Expected 𝕨
}
Write ← {
  name‿p 𝕊 array: IsText name ?
    ⟨⊑Sized name, NonNull p⟩ (Transfer @).Write _forGood name Encoded array
    p ;
  "a type and a pointer on the left" Expected 𝕨⊣⟨⟩
}
