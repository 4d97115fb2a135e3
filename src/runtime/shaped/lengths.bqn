# Refuses an array that is shorter than its parameter's declaration says.
#
# A signature's word `<1=8,s0,*` says that argument 1 needs 8 times argument 0 in bytes
# (see src/bind/lengths.ts). Those that start with `>` are only for checked mode.

⟨Lengths⟩⇐
⟨Cut, Split, IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨IsPointer⟩ ← •Import "../base/pointers.bqn"
⟨IsRecord, TypeOf, Unit⟩ ← •Import "../values/types.bqn"
⟨Look⟩ ← •Import "../calls/looks.bqn"
⟨LayoutOf⟩ ← •Import "elements.bqn"

Quotient ← {(×𝕨×𝕩) × ⌊|𝕨÷𝕩}
symbols ← "+"‿"-"‿"*"‿"/"‿"%"‿"<<"‿">>"‿"<"‿">"‿"<="‿">="‿"=="‿"!="
operators ← ⟨+, -, ×, Quotient, ⊣-⊢×Quotient, ×⟜(2⊸⋆), ⌊÷⟜(2⊸⋆), <, >, ≤, ≥, =, ≠⟩

# The number that C sees for a signed or an unsigned argument. What is no number gives NaN, which
# demands nothing: the call itself will refuse it.
Signed ← {1=•Type 𝕩 ? 𝕩 ; 𝕊 high‿low: 1‿1≡•Type¨𝕩 ? low+high×2⋆32 ; 0÷0}
Unsigned ← {𝕩<0 ? ∞ ; 𝕩}∘Signed

# The function of the list of arguments that the postfix words 𝕩 stand for.
Computed ← {
  Push ← {
    word 𝕊 stack: ⊑(⊑word)∊"su" ? index ← •ParseFloat 1↓word ⋄ stack ∾ ('u'=⊑word) ⊑ ⟨Signed index⊸⊑, Unsigned index⊸⊑⟩ ;
    "?" 𝕊 stack: test‿yes‿no ← ¯3↑stack ⋄ (¯3↓stack) ∾ ⟨(0≠Test)◶no‿yes⟩ ;
    word 𝕊 stack: ⊑(<word)∊symbols ? a‿b‿op ← (¯2↑stack) ∾ symbols⊸⊐⊸⊏⟜operators ⟨word⟩ ⋄ (¯2↓stack) ∾ ⟨A Op B⟩ ;
    word 𝕊 stack: stack ∾ ⟨(•ParseFloat word)˙⟩
  }
  ⊑⟨⟩ Push´ ⌽𝕩
}

# ⟨size of one, function that gives the bytes in an array of them⟩ for the code 𝕩, and for a type's name.
Sizer ← {
  ⟨size⟩ ← TypeOf Unit 𝕩
  layout ← LayoutOf Unit 𝕩
  ⟨size, size × ×´∘Layout⟩
}
Named ← {Sizer ⊑(•Import "../values/names.bqn").Sized 𝕩} _memo

# The function that gives the bytes in an argument for the parameter 𝕩. Those at a pointer are not known.
Measurer ← {𝕊 param:
  ·‿OfList ← own ← Sizer param.element
  {
    0=•Type 𝕩 ? OfList 𝕩 ;
    𝕊 parcel: 4=•Type parcel ?
      ⟨mode‿name‿·, contents⟩ ← ⊑⟨@ _parcel⟩
      size‿OfArray ← {name≡@ ? own ; Named name}
      {mode≡"Out" ? size××´𝕩 ; OfArray 𝕩} contents ;
    (6=•Type 𝕩) ∧ IsRecord param.element ? ¬IsPointer 𝕩 ? OfList 𝕩 ;
    ∞
  }
}
# A string that C only reads counts as it is encoded, with the zero that ends it. Anything else has 0.
BytesOfText ← {
  (¬𝕨.writable) ∧ IsText 𝕩 ?
    ⟨size⟩ ← TypeOf Unit 𝕨.element
    ⟨Encode⟩ ← TypeOf 𝕨.code
    size × (≠Encode 𝕩) + (𝕨.element≡"char") ∨ (size>1)∧0<≠𝕩 ;
  0
}

# The check that the word 𝕩 stands for, as a function of the list of arguments to the parameters 𝕨.
CheckOf ← {params 𝕊 word:
  position‿postfix ← '=' Cut word
  param ← params ⊑˜ index ← •ParseFloat position
  needed ← Computed ',' Split postfix
  held ← Measurer param
  unit ← 1⌈(TypeOf Unit param.element).size
  Refuse ← {need‿has 𝕊 argument:
    blame ← params (•Import "../calls/faults.bqn").Blame index
    wanted‿given ← •Repr¨ ⌊need‿has÷unit
    what ← {4=•Type argument ? "ffi."∾⊑Look argument ; "the list"}
    asks ← ∾⟨"its declaration asks for ", wanted, (unit=1)⊑" elements"‿" bytes", ", and it has ", given⟩
    ! ∾⟨blame, ": ", asks, ", so C could go ", •Repr need-has, " bytes past the end of ", what⟩
  }
  {
    need ← Needed 𝕩
    argument ← index⊑𝕩
    need > Held argument ? need > has ← (Held ⌈ param⊸BytesOfText) argument ? need‿has Refuse argument ;
    @
  }
}

# Gives what puts the checks of the words 𝕨 before a chain of the callee 𝕩, which is as `Learner` takes it.
Lengths ← {words 𝕊 ⟨params, Arguments⟩:
  checks ← params⊸CheckOf¨ words
  {𝕊 chain: {
    checks {𝕎𝕩}¨ <Arguments 𝕩
    Chain 𝕩
  }}
}
