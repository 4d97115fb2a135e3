# A form is how one argument of one look crosses to C. It is a namespace of:
#   types       the •FFI types that it takes up
#   Send        gives their value from the argument, or from a parcel's contents; @ if it goes as it is
#   Back        gives what comes back, from that and what •FFI gives for a `&` type; @ if nothing does
#   kept        1 if `Send` gives a list: a value for each type, and then more. `Back` gets that list
#   temporary   1 if it takes memory for the call

⟨Form, Constant, FormOf, Lending, ResultOf⟩⇐
⟨SignedOfHalves, UnsignedOfHalves⟩ ← •Import "../values/integers.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨null, At, NonNull, StrOfHalves⟩ ← •Import "../base/pointers.bqn"
⟨Deepest, IsFunction, IsListable, IsRecord, Passed, Reach, TypeOf⟩ ← •Import "../values/types.bqn"
⟨Returning⟩ ← •Import "../arrays/memory.bqn"
⟨IsArray, IsParcel⟩ ← •Import "looks.bqn"
⟨Stored⟩ ← •Import "signature.bqn"

Form ← {𝕊 types‿send‿back‿kept‿temporary: types‿send‿back‿kept‿temporary ⇐}
# Sends the pointer 𝕩, whatever the argument.
Constant ← {Form ⟨⟨"*"⟩, 𝕩˙, @, 0, 0⟩}

CodecOf ← {(•Import "../values/values.bqn").CodecOf 𝕩}
Disguises ← {𝕊: •Import "disguises.bqn"}
ArrayForms ← {𝕊: •Import "../arrays/array-forms.bqn"}

# For a parameter that is no pointer. Unless its strings must be `ours`, •FFI copies them by itself.
Value ← {
  trusted‿· 𝕊 param: param.code≢Stored param.code ? trusted (Disguises @).FormOf param ;
  1‿· 𝕊 ⟨code⟩: (TypeOf code).direct ? Form ⟨⟨(TypeOf code).Spell 0‿1‿0⟩, @, @, 0, 0⟩ ;
  ·‿ours 𝕊 ⟨code⟩:
    ⟨flat, Spell⟩ ← TypeOf passed ← Passed⍟(¬ours) code
    Form ⟨⟨Spell 1‿1‿0⟩, (CodecOf passed).in, @, 0, ¬flat⟩
}

Present ← NonNull⎊(!∘"it is NULL, which the declaration forbids")
# For a pointer, NULL or a callback. A Ref parameter gives it back as it came.
Handle ← {trusted 𝕊 param‿look:
  # An extra argument of no given type counts as a string, but a function is none.
  code ← (param.guessed ∧ look≡"function") ⊑ ⟨'*'⌾⊑⍟param.ref param.code, "*void"⟩
  last ← null‿null
  send ← {
    trusted ∧ ⊑(<look)∊"namespace"‿"pointer" ? param.nonNull ⊑ ⟨@, {𝕩≡last ? 𝕩 ; last ↩ Present 𝕩}⟩ ;
    (¬param.nonNull) ∧ ⊑(<look)∊@‿0 ? null˙ ;
    (look≡"function") ∧ IsFunction 1↓code ? ⟨1↓code, param.name⟩⊸(•Import "../callbacks/addresses.bqn").Given ;
    Present⍟param.nonNull∘(CodecOf code).In
  }
  Form ⟨⟨"*"⟩, send, param.ref⊑@‿⊣, 0, 0⟩
}

# Whether an argument of the look 𝕩 stands for values that the parameter 𝕨 points to.
IsElements ← {
  𝕨.pointer ? (IsArray 𝕩) ∨ (𝕩≡"members") ∧ IsRecord 𝕨.element ? (IsParcel 𝕩) ∨ IsListable 𝕨.element ;
  0
}
# 𝕨 is 1 if what comes back may point into the argument.
FormOf ← {
  lent 𝕊 param‿·‿trusted: ¬param.pointer ? ⟨trusted, lent∨Checking @⟩ Value param ;
  lent 𝕊 param‿look‿·: param IsElements look ? lent (ArrayForms @).FormOf 𝕩 ;
  · 𝕊 param‿look‿trusted: trusted Handle param‿look
}

# ⟨lent, lingers⟩ for a call with this result, and arguments as `FormOf` takes them: whether what comes
# back may point into its copies; and whether C may point into them where that cannot be seen, as from
# a handle, from a record that the result points to, or through a `char **` of the user's.
Lending ← {result 𝕊 arguments:
  Traits ← {
    𝕊 param‿·‿trusted: ¬param.pointer ? ⟨0, (⟨trusted, 1⟩ Value param).temporary, 0, 0⟩ ;
    𝕊 param‿look‿·: param IsElements look ? (param (ArrayForms @).Pointing look) ∾ param.lent ∾ ⊑(<look)∊"string"‿"text" ;
    ⟨0, 0, 0, "pointer"≡(TypeOf (⊑𝕩).element).kind⟩
  }
  depth‿isCopied‿flagged‿hides ← ⟨Reach Stored result, 0, 0, 0⟩ ⌈´ Traits¨ arguments
  ⟨isCopied ∧ flagged ∨ depth>0, (depth=2) ∨ flagged ∧ hides ∧ result≢"str"⟩
}

# How a result of the code 𝕩 comes back: its •FFI `type`, what converts it (or @), and the pointers
# that go `last`, after the arguments. With 𝕨=1 the owner of memory hears where it points.
ResultOf ← {lent 𝕊 code:
  exists ⇐ code≢"void"
  type‿convert‿last ⇐ {
    𝕊 "str": ⟨"*:i32", strOfHalves, ⟨⟩⟩ ;
    𝕊 "i64": ⟨"u64:i32", signedOfHalves, ⟨⟩⟩ ;
    𝕊 "u64": ⟨"u64:i32", unsignedOfHalves, ⟨⟩⟩ ;
    𝕩≢Stored 𝕩 ? (Disguises @).ResultOf 𝕩 ;
    ⟨Deepest 1‿1‿𝕩, {(TypeOf 𝕩).plain ? @ ; (CodecOf 𝕩).out} 𝕩, ⟨⟩⟩
  } code
  convert ↩ {
    (¬lent) ∨ (code≡"str") ∨ (TypeOf Stored code).flat ? convert ;
    '*'=⊑code ? {Returning ⟨At 𝕩⟩ ⋄ 𝕩} ;
    ((•Import "../arrays/transfer.bqn").Reporter Stored code)∘((convert≡@)⊑convert‿⊢)
  }
}
