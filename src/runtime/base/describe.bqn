# Words for a value that an error message complains of.

⟨Describe, IsCauseOf⟩⇐
⟨IsText⟩ ← •Import "text.bqn"
⟨IsPointer⟩ ← •Import "pointers.bqn"
⟨Look⟩ ← •Import "../calls/looks.bqn"

# Whether 𝕩 is what `Lacks` in platform.bqn gives.
IsLack ← {3=•Type 𝕩 ? ⟨·, fail, ·, message⟩ ← 4↑•Decompose 𝕩 ⋄ (⟨fail⟩≡⟨!⟩) ∧ IsText message ; 0}

Describe ← {
  IsPointer 𝕩 ? "a pointer" ;
  6=•Type 𝕩 ? "a namespace" ;
  4=•Type 𝕩 ? 1<≡Look 𝕩 ? "ffi." ∾ ⊑Look 𝕩 ;
  IsLack 𝕩 ? "no value, as " ∾ ⊑⌽•Decompose 𝕩 ;
  2<•Type 𝕩 ? "a function" ;
  0==𝕩 ? •Repr⎊"an enclosed value" 𝕩 ;
  IsText 𝕩 ? 0<≠𝕩 ? •Repr (40⌊≠𝕩)↑𝕩 ;
  1<=𝕩 ? "an array of shape " ∾ •Repr ≢𝕩 ;
  "a list of " ∾ •Repr ≠𝕩
}

# Whether the error 𝕩 is the error 𝕨, perhaps with the names of places put before it.
IsCauseOf ← {𝕨≡𝕩 ? 1 ; 𝕨 ∧○IsText 𝕩 ? (": "∾𝕨) ≡ (-2+≠𝕨)↑𝕩 ; 0}
