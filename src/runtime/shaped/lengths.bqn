# Refuses an array that is shorter than its parameter's declaration says.
#
# A signature's word `<1=8,$0,*` says that argument 1 needs 8 times argument 0 in bytes
# (see src/bind/lengths.ts). Those that start with `>` are only for checked mode.

⟨Lengths⟩⇐
⟨Cut, Split, IsText, _memo⟩ ← •Import "../base/text.bqn"
⟨TypeOf, Unit⟩ ← •Import "../values/types.bqn"
⟨KindOf, Look⟩ ← •Import "../calls/looks.bqn"
⟨CountOf⟩ ← •Import "elements.bqn"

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
    word 𝕊 stack: ⊑(⊑word)∊"$u" ? index ← •ParseFloat 1↓word ⋄ stack ∾ ('u'=⊑word) ⊑ ⟨Signed index⊸⊑, Unsigned index⊸⊑⟩ ;
    "?" 𝕊 stack: test‿yes‿no ← ¯3↑stack ⋄ (¯3↓stack) ∾ ⟨(0≠Test)◶no‿yes⟩ ;
    word 𝕊 stack: ⊑(<word)∊symbols ? a‿b‿op ← (¯2↑stack) ∾ symbols⊸⊐⊸⊏⟜operators ⟨word⟩ ⋄ (¯2↓stack) ∾ ⟨A Op B⟩ ;
    word 𝕊 stack: stack ∾ ⟨(•ParseFloat word)˙⟩
  }
  ⊑⟨⟩ Push´ ⌽𝕩
}

Named ← {0‿1⊏(•Import "../values/names.bqn").Sized 𝕩} _memo
# The bytes that the argument 𝕩 holds for the parameter 𝕨. Those at a pointer are not known.
BytesIn ← {
  param 𝕊 parcel: 4=•Type parcel ?
    Inside ← @ _parcel
    ⟨mode, name, ·⟩‿contents ← inside
    code ← Unit {name≡@ ? param.element ; ⊑Named name}
    (TypeOf code).size × {mode≡"Out" ? ×´contents ; code CountOf contents} ;
  (0=•Type 𝕩) ∨ "columns"≡KindOf 𝕩 ?
    ⟨size⟩ ← TypeOf Unit 𝕨.element
    size × (Unit 𝕨.element) CountOf 𝕩 ;
  ∞
}
# The same, where a string that C only reads counts as it is encoded, with the zero that ends it.
BytesOfText ← {
  (¬𝕨.writable) ∧ IsText 𝕩 ?
    ⟨size⟩ ← TypeOf Unit 𝕨.element
    ⟨Encode⟩ ← TypeOf 𝕨.code
    size × (≠Encode 𝕩) + (𝕨.element≡"char") ∨ size>1 ;
  𝕨 BytesIn 𝕩
}

# The check that the word 𝕩 stands for, as a function of the list of arguments to the parameters 𝕨.
CheckOf ← {params 𝕊 word:
  position‿postfix ← '=' Cut word
  param ← params ⊑˜ index ← •ParseFloat position
  needed ← Computed ',' Split postfix
  unit ← 1⌈(TypeOf Unit param.element).size
  Refuse ← {need‿has 𝕊 argument:
    blame ← params (•Import "../calls/faults.bqn").Blame index
    wanted‿held ← •Repr¨ ⌊need‿has÷unit
    what ← {4=•Type argument ? "ffi."∾⊑Look argument ; "the list"}
    asks ← ∾⟨"its declaration asks for ", wanted, (unit=1)⊑" elements"‿" bytes", ", and it has ", held⟩
    ! ∾⟨blame, ": ", asks, ", so C could go ", •Repr need-has, " bytes past the end of ", what⟩
  }
  {
    need ← Needed 𝕩
    need > param BytesIn index⊑𝕩 ? need > has ← param BytesOfText index⊑𝕩 ? need‿has Refuse index⊑𝕩 ;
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
