# Variadic functions. •FFI has none, so an ordinary function is made for each list of extra types.

⟨Variadic, AllArguments⟩⇐
⟨IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected, _surfaced⟩ ← •Import "../base/errors.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Parameter, Parse⟩ ← •Import "signature.bqn"
⟨_bound⟩ ← •Import "calls.bqn"
⟨Locate⟩ ← •Import "learner.bqn"

# The code for an extra argument of the type named 𝕩, after C's default promotions.
Promoted ← {
  ∨´𝕩=':' ? "str" ;
  𝕊 "*": "*void" ;
  code ← ⊑(•Import "../values/names.bqn").Named 𝕩
  type ← TypeOf code
  {
    type.kind≡"scalar" ? 'f'=⊑type.name ? "f64" ;
    type.kind≡"scalar" ? (type.size<4) ⊑ code‿"i32" ;
    ⊑(<type.kind)∊"long"‿"pointer" ? code ;
    !"an extra argument cannot have the type "∾𝕩
  } 𝕩
}

# With one fixed parameter, an argument that stands alone is that parameter.
AllArguments ← {
  (𝕨=1) ∧ (0==𝕩)∨IsText 𝕩 ? ⟨𝕩⟩ ;
  1==𝕩 ? 𝕨≤≠𝕩 ? 𝕩 ;
  (∾⟨"a list of at least ", •Repr 𝕨, " arguments"⟩) Expected 𝕩
}

# On Apple's arm64 every extra goes on the stack in 8 bytes, so the unused registers are filled
# first, and each extra is given as the integer with its bits.
OnStack ← {spare‿fixed‿codes 𝕊 arguments:
  ⟨_briefly⟩ ← •Import "../arrays/memory.bqn"
  ⟨Peek, Store⟩ ← •Import "../arrays/transfer.bqn"
  Bits ← {
    "f64" 𝕊 x: {"u64" Peek "f64" Store ⟨𝕩⟩} _briefly x ;
    code 𝕊 x: ⊑(<code)∊"i32"‿"u32" ? ((•Import "../values/values.bqn").CodecOf code).In x ;
    𝕩
  }
  (fixed↑arguments) ∾ (spare⥊0) ∾ codes Bits¨ fixed↓arguments
}

# 𝕩 is the signature, and 𝕨 is the `Place` of its callees (see learner.bqn).
Variadic ← {
  ⟨params⟩ ← fixedPart ← Parse 𝕩
  locator ← 𝕨⊣locate
  fixed ← ≠params
  spare ← 2↓⊑fixedPart.Marked '.'
  _told ← {𝔽⎊{𝕊: fixedPart (•Import "faults.bqn").Fail •CurrentError @} _surfaced}
  # Nothing is known of what C does with an extra pointer.
  flags ← ∾⟨"+", ('*'=⊑fixedPart.result)/"^", (∨´{𝕩.inner}¨ params)/"-"⟩
  Callee ← {𝕊 codes:
    signature ⇐ fixedPart
    params ⇐ fixedPart.params ∾ (fixed+↕≠codes) Parameter¨ {∾⟨":", 𝕩, flags, (𝕩≡"str")/"?"⟩}¨ codes
    place ⇐ locator
    spread ⇐ 1
    Arguments ⇐ {
      extras ← fixed↓fixed AllArguments 𝕩
      (∾⟨•Repr ≠codes, " types are given for ", •Repr ≠extras, " extra arguments"⟩) ! codes=○≠extras
      𝕩
    }
  }
  WithCodes ← {
    0=≠spare ? Callee _bound 𝕩 ;
    count ← •ParseFloat spare
    f ← Callee _bound (count⥊<"i64") ∾ {(TypeOf 𝕩).kind≡"scalar" ? "i64" ; 𝕩}¨ 𝕩
    F∘(count‿fixed‿𝕩⊸OnStack _told)
  } _memo
  WithTypes ← {WithCodes Promoted¨ ⋈⍟(IsText∧0<≠) 𝕩} _memo _told
  Untyped ← {
    ∨´1=•Type¨ fixed↓𝕩 ?
      advice ← "List the types of all the extras on the left: ""i32""‿""f64"" F ⟨…⟩"
      ! "a number among the extra arguments needs its type. " ∾ advice ;
    WithCodes ((≠𝕩)-fixed) ⥊ <"str"
  } _told
  Listed ← fixed⊸AllArguments _told

  # A loop gives the same types each time.
  lastTypes ← last ← ⟨⟩
  {
    𝕊 x: arguments ← Listed x ⋄ (Untyped arguments) {𝕎𝕩} arguments ;
    𝕨≡lastTypes ? 0<≠𝕨 ? Last 𝕩 ;
    last ↩ WithTypes 𝕨
    lastTypes ↩ 𝕨
    Last Listed 𝕩
  }
}
