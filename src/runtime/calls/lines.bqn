# Writes and compiles a "line": the code that a person would write to make one kind of call.
# For `size_t step(counter *, const char *)`, given a pointer and a string, it is about
#
#   {𝕊 ⟨arg0,arg1⟩: 6=•Type arg0 ? "text"≡Look arg1 ? Convert C ⟨arg0, Send1 arg1⟩ ; Next 𝕩}
#
# where `C` is the •FFI function, and `Next` takes the arguments that have other looks.
# In the pieces of source below, `#` stands for a parameter's index.

⟨HeaderOf, LineOf⟩⇐
⟨lf, Bracketed, Numbered, _memo⟩ ← •Import "../base/text.bqn"
⟨IsParcel, Look⟩ ← •Import "looks.bqn"
⟨Constant⟩ ← •Import "forms.bqn"

# Functions of one shape have the same source, so each is compiled once.
Compiled ← {⟨•wdpath, "(h2bqn: a call)", ⟨look⟩⟩ •BQN "⟨Look⟩←•args"∾lf∾𝕩} _memo

# What names the `count` arguments that are `given`.
HeaderOf ← {
  𝕊 0‿·‿@: "@" ;
  𝕊 1‿0‿·: "arg0" ;
  Bracketed Numbered (⊑𝕩)⥊<"arg#"
}
# The test that an argument has the look 𝕩. None of them can fail.
Guard ← {
  𝕊 "value": "" ;
  ⊑(<𝕩)∊"list"‿"string" ? "0=•Type arg#?" ;
  𝕊 "number": "1=•Type arg#?¬arg#<0?" ;
  𝕊 "negative": "1=•Type arg#?arg#<0?" ;
  𝕊 "atom": "1<•Type arg#?" ;
  𝕊 "namespace": "6=•Type arg#?" ;
  𝕊 "numbers": "0=•Type arg#?0<≠⥊arg#?1=•Type⊑arg#?" ;
  𝕊 "text": "0=•Type arg#?0<≠⥊arg#?2=•Type⊑arg#?" ;
  𝕊 @: "@≡arg#?" ;
  IsParcel 𝕩 ? "4=•Type arg#?Parcel#←@_arg#⋄look#≡⊑parcel#?" ;
  "look#≡Look arg#?"
}

# The look that a line sees. An array function gives a parcel's contents with no parcel (see modes.bqn).
Seen ← {·‿0‿·: "value" ; ·‿1‿"columns": "namespace" ; ·‿1‿kind: kind ; 𝕩}

# For a form 𝕩 whose argument is the source 𝕨: what goes to •FFI, and what comes back.
IsUpdated ← {'&'=⊑⊑𝕩.types}
Sent ← {
  𝕩.kept ? "⊑kept#←Send# " ∾ 𝕨 ∾ (2=≠𝕩.types)/",1⊑kept#" ;
  ((𝕩.send≢@)/"Send# ") ∾ 𝕨
}
Returned ← {(𝕩.back≢@) / 𝕨 ∾ " Back# " ∾ (𝕩.kept∨IsUpdated 𝕩) ⊑ "@"‿"kept#"}

# Gives the function that makes the line from the next one. `listed` is 1 if the answer is a list
# even when no argument comes back, and the pointers `first` go before the arguments.
LineOf ← {𝕊 ⟨header, own, looks, ⟨result, listed⟩, Bind, first⟩:
  looks ↩ Seen¨ looks
  hidden ← Constant¨ first∾result.last
  forms ← own∾hidden
  order ← ⍋ (1¨own) ∾ (0¨first) ∾ 1¨result.last
  types ← ∾ {𝕩.types}¨ order⊏forms
  c ← Bind ⟨result.type⟩ ∾ '>'⊸∾¨⍟(1=≠) types

  arguments ← ({IsParcel 𝕩 ? "(1⊑parcel#)" ; "arg#"}¨ looks) ∾ "@"¨hidden
  call ← "C" ∾ {1=≠types ? "("∾(⊑𝕩)∾")" ; Bracketed 𝕩} order ⊏ Numbered arguments Sent¨ forms
  updated ← (IsUpdated¨forms) / Numbered "kept#"¨forms
  backs ← (0<≠)¨⊸/ Numbered arguments Returned¨ forms
  converted ← (result.convert≢@) / "Convert "
  body ← {
    (¬listed) ∧ 0=≠updated∾backs ? converted∾call ;
    received ← {0<≠updated ? Bracketed ((0<≠result.type)/⟨"result"⟩) ∾ updated ; "result"}
    value ← converted ∾ (0<≠result.type) ⊑ "@"‿"result"
    ∾⟨received, "←", call, lf, {listed∨0<≠backs ? Bracketed (result.exists/⟨value⟩) ∾ backs ; value}⟩
  }
  guards ← ∾ Numbered Guard¨ looks
  {
    (0<≠own) ∧ (0=≠guards) ∧ ⊑(<body)∊⟨"C"∾header, "C("∾header∾")"⟩ ? c˙ ;
    names ← Bracketed "c"‿"convert" ∾ Numbered "look#‿send#‿back#"¨forms
    make ← Compiled ∾⟨"{next 𝕊", names, ":{𝕊 ", header, ":", guards, body, ";Next 𝕩}}"⟩
    Make⟜(c‿result.convert ∾ (looks∾@¨hidden) {𝕨‿𝕩.send‿𝕩.back}¨ forms)
  }
}
