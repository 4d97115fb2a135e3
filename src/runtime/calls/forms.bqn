# A form is how one argument of one look crosses to C. It is a namespace of:
#   types       the •FFI types that it takes up
#   send        the BQN source of their values
#   back        if something comes back, the source of that
#   temporary   1 if it makes memory that must be freed after the call
#   choosy      1 if `send` fails for any argument that it would send wrongly, whatever its look
#   k, S, B, M  values that the sources use
# In a source, `#` stands for the parameter's index: the argument is `a#`, and the values are `k#`,
# `S#` and so on. What •FFI gives back for a `&` type is `t#`, and a parcel's inside is `p#`.
#
# A form first trusts •FFI to check the argument. A "strict" one converts the argument itself, and so
# takes more kinds of value, and can say what is wrong with the others.

⟨Constant, FormOf, ResultOf⟩⇐
⟨compat⟩ ← •Import "../settings.bqn"
⟨SignedOfHalves, UnsignedOfHalves⟩ ← •Import "../values/integers.bqn"
⟨null, NonNull, StrOfHalves⟩ ← •Import "../base/pointers.bqn"
⟨Deepest, IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"

# Sends the pointer 𝕩, which is no argument.
Constant ← {types ⇐ ⟨"*"⟩ ⋄ send ⇐ "k#" ⋄ k ⇐ 𝕩}

# Whether a value of the code 𝕩 crosses as another type (see src/bind/passing.ts).
Disguised ← {∨´𝕩∊">~"}
CodecOf ← {(•Import "../values/values.bqn").CodecOf 𝕩}

# 𝕩 is a parameter that is no pointer, and 𝕨 says whether the form is strict.
Value ← {
  Disguised 𝕩.code ? 𝕨 (•Import "disguises.bqn").FormOf 𝕩 ;
  (TypeOf 𝕩.code).direct ∧ ¬𝕨 ?
    types ⇐ ⟨(TypeOf 𝕩.code).Spell 0‿1‿0⟩
    send ⇐ "a#" ;
  ⟨Spell, flat⟩ ← TypeOf 𝕩.code
  types ⇐ ⟨Spell 1‿1‿0⟩
  send ⇐ "S# a#"
  S ⇐ (CodecOf 𝕩.code).In
  temporary ⇐ ¬flat
}

# A pointer, NULL or a callback. A Ref parameter gives it back as it came.
# A namespace of members has a pointer's look, so it is the strict form that copies one to memory.
Handle ← {strict 𝕊 param‿look:
  types ⇐ ⟨"*"⟩
  k ⇐ null
  back ⇐ param.ref / "a#"
  temporary ⇐ strict ∧ (look≡"pointer") ∧ IsRecord param.element
  # An extra argument of no given type counts as a string, but a function is none.
  code ← (param.guessed ∧ look≡"function") ⊑ ⟨'*'⌾⊑⍟param.ref param.code, "*void"⟩
  send‿s ⇐ {
    temporary ∧ param.ref ? ⟨"S# a#", Present⍟param.nonNull∘(•Import "../arrays/array-forms.bqn").RefPointer⟩ ;
    strict ∨ ⊑(<look)∊"function"‿"other" ?
      ⟨"S# a#", Present⍟param.nonNull∘(CodecOf code).In⟩ ;
    param.nonNull ? last ← null‿null ⋄ "S# a#"‿{𝕩≡last ? 𝕩 ; last ↩ Present 𝕩} ;
    ⟨(look≡"pointer") ⊑ "k#"‿"a#", @⟩
  }
}
Present ← NonNull⎊(!∘"it is NULL, which the declaration forbids")

# A string, also an empty one, for a `const char *`. If a result may point into it, it lives until the next such call.
Text ← {𝕊 param:
  types ⇐ ⟨"*u8:c8"⟩
  kept ← @
  S ⇐ {kept ↩ 𝕩}
  send ⇐ (param.lent/"S# ") ∾ compat ⊑ "(•ToUTF8 a#)∾@"‿"(⥊a#)∾@"
  choosy ⇐ ¬compat
}

FormOf ← {𝕊 param‿look‿strict:
  ¬param.pointer ? strict Value param ;
𝕊 param‿look‿0: param.code≡"str" ? ⊑(<look)∊"text"‿"items" ? Text param ;
𝕊 param‿look‿strict:
  (1<≡look) ∨ ⊑(<look)∊"text"‿"numbers"‿"items" ? (•Import "../arrays/array-forms.bqn").FormOf 𝕩 ;
𝕊 param‿look‿strict:
  strict Handle param‿look
}

# How a result of the code 𝕩 comes back: its •FFI type, what converts it (or @), and the forms of
# any arguments that follow the function's own.
ResultOf ← {
  𝕊 "str": ⟨"*:i32", strOfHalves, ⟨⟩⟩ ;
  𝕊 "i64": ⟨"u64:i32", signedOfHalves, ⟨⟩⟩ ;
  𝕊 "u64": ⟨"u64:i32", unsignedOfHalves, ⟨⟩⟩ ;
  Disguised 𝕩 ? (•Import "disguises.bqn").ResultOf 𝕩 ;
  ⟨Deepest 1‿1‿𝕩, {(TypeOf 𝕩).plain ? @ ; (CodecOf 𝕩).out} 𝕩, ⟨⟩⟩
}
