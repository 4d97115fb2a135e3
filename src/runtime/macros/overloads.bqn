# Calls the right one of a macro's meanings, for a macro that counts its arguments or uses _Generic.

⟨Overloaded⟩⇐
⟨IsText, Join⟩ ← •Import "../base/text.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨ArgumentList⟩ ← •Import "../calls/signature.bqn"
⟨Number⟩ ← •Import "operands.bqn"

# The kind of the argument 𝕩. A pair is a 64-bit integer, unless 𝕨 says that a list can be taken.
Kind ← {
  (𝕩≡@) ∨ IsPointer 𝕩 ? "pointer" ;
  IsText 𝕩 ? "string" ;
  0==𝕩 ? 2<•Type 𝕩 ? "list" ;
  0<=𝕩 ? 𝕨 ∨ ⟨2⟩≢≢𝕩 ? "list" ;
  (⊑Number 6‿𝕩) ⊑ "int"‿"int"‿"long"‿"unsigned long"‿"double"‿"double"
}

# 𝕩 lists ⟨count, tests, function⟩ for each meaning, where a test is ⟨argument's index, kinds⟩.
Overloaded ← {𝕊 overloads:
  counts‿tests‿functions ← <˘⍉>overloads
  takesLists ← ⊑(<"list") ∊ ∾1⊑¨∾tests
  Arguments ← {
    1=≠⍷counts ? (⊑counts) ArgumentList 𝕩 ;
    1==𝕩 ? (0=≠𝕩) ∨ ¬IsText 𝕩 ? 𝕩 ;
    ⟨𝕩⟩
  }
  {
    arguments ← Arguments 𝕩
    count ← ≠arguments
    (∾⟨"it has no meaning for ", •Repr count, " arguments"⟩) ! ⊑count∊counts
    KindAt ← {takesLists Kind 𝕩⊑arguments}
    Passes ← {𝕊 index‿kinds: ⊑(<KindAt index) ∊ kinds}
    candidates ← /counts=count
    chosen ← ({∧´Passes¨ 𝕩}¨ candidates⊏tests) / candidates
    Refuse ← {𝕊: ! "_Generic has no sure choice for " ∾ ", " Join KindAt¨ ⊑¨(⊑candidates)⊑tests}
    Refuse⍟(0=≠) chosen
    f ← (⊑chosen)⊑functions
    F ⊑⍟(count=1) arguments
  }
}
