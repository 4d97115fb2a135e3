# Writes and compiles a "line": the code that a person would write to make one kind of call.
# For `size_t step(counter *, void *)`, given a pointer and @, it is
#
#   {𝕊 ⟨a0,a1⟩: 6=•Type a0 ? @≡a1 ? Convert C ⟨a0, k1⟩ ; Next 𝕩}
#
# where `C` is the •FFI function, and `Next` takes the arguments that have other looks.

⟨LineOf⟩⇐
⟨lf, Join, _memo⟩ ← •Import "../base/text.bqn"
⟨noLine⟩ ← •Import "calls.bqn"
⟨Look⟩ ← •Import "looks.bqn"
⟨Constant, ResultOf⟩ ← •Import "forms.bqn"

# Functions of one shape have the same source, so each is compiled once.
Compiled ← {⟨•wdpath, "(h2bqn: a call)", ⟨look⟩⟩ •BQN "⟨Look⟩←•args"∾lf∾𝕩} _memo

# The source of the test that an argument has the look 𝕩. None of them can fail.
Guard ← {
  𝕊 "value": "" ;
  𝕊 "pointer": "6=•Type a#?" ;
  𝕊 "numbers": "0=•Type a#?0<≠⥊a#?1=•Type⊑a#?" ;
  𝕊 "text": "0=•Type a#?0<≠⥊a#?2=•Type⊑a#?" ;
  𝕊 @: "@≡a#?" ;
  1<≡𝕩 ? "4=•Type a#?P#←@_a#⋄l#≡⊑p#?" ;
  "l#≡Look a#?"
}
# The source 𝕩 for the parameter at index 𝕨.
Numbered ← {
  digits ← •Repr 𝕨
  ∾ digits⍟(⟨'#'⟩⊸≡)∘⋈¨ 𝕩
}
Bracketed ← {"⟨" ∾ ("," Join 𝕩) ∾ "⟩"}

# 𝕨 is the line to try next, and 𝕩 a list of:
#   header    the source that names the arguments
#   own, ownLooks   the forms and looks of the arguments
#   code      the result's
#   listed    1 if the answer is a list even when no argument comes back
#   ⟨Bind, pointers that go before the arguments⟩
#   Wrap      gives the function to call in place of an •FFI function
LineOf ← {next 𝕊 ⟨header, own, ownLooks, code, listed, Bind‿first, Wrap⟩:
  resultType‿convert‿last ← ResultOf code
  forms ← own ∾ (Constant¨ first) ∾ last
  order ← ⍋ (1¨own) ∾ (0¨first) ∾ 1¨last
  looks ← ownLooks ∾ "value"¨ first∾last
  Each ← {default 𝕊 name: {𝕩 •ns.Has name ? 𝕩 •ns.Get name ; default}¨ forms}
  Sources ← (↕≠forms)⊸(Numbered¨)

  types ← ⟨⟩ Each "types"
  all ← ∾ order⊏types
  c ← Wrap Bind ⟨resultType⟩ ∾ '>'⊸∾¨⍟(1=≠) all
  sent ← {1=≠all ? "("∾(⊑𝕩)∾")" ; Bracketed 𝕩} order ⊏ Sources "" Each "send"

  updated ← ({'&'=⊑⊑𝕩}¨ types) / Sources "t#"¨forms
  backs ← (0<≠)¨⊸/ Sources "" Each "back"
  received ← {0<≠updated ? Bracketed ((0<≠resultType)/⟨"r"⟩) ∾ updated ; "r"}
  result ← ((convert≢@)/"Convert ") ∾ ((0=≠resultType) ∧ 0<≠updated) ⊑ "r"‿"@"
  answer ← {listed ∨ 0<≠backs ? Bracketed ((code≢"void")/⟨result⟩) ∾ backs ; result}
  body ← {
    received≡answer ? "C"∾sent ;
    (received≡"r") ∧ answer≡result ? "Convert C"∾sent ;
    ∾⟨received, "←C", sent, lf, answer⟩
  }

  bare ← (next≡noLine) ∧ ⊑(<body) ∊ ⟨"C"∾header, "C("∾header∾")"⟩
  line ← {
    bare ? c ;
    names ← Bracketed "c"‿"next"‿"convert" ∾ Sources "l#‿k#‿s#‿b#‿m#"¨forms
    # After the last line comes an error, so there a form that raises one needs no guard.
    guarded ← (next≢noLine) ∨ ¬ 0 Each "choosy"
    guards ← ∾ guarded / Sources Guard¨ looks
    make ← Compiled ∾⟨"{𝕊", names, ":{𝕊 ", header, ":", guards, body, ";Next 𝕩}}"⟩
    values ← ⟨looks⟩ ∾ @⊸Each¨ "k"‿"s"‿"b"‿"m"
    Make c‿next‿convert ∾ <˘⍉>values
  }
  {(•Import "../arrays/memory.bqn").Lending 𝕩}⍟(∨´0 Each "temporary") line
}
