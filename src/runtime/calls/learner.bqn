# Teaches a function (see calls.bqn) to take arguments that it refused. It adds a line for their
# looks, or makes a form strict. If neither would help, an argument is wrong.

⟨Learner, Plain, Locate, Traced⟩⇐
⟨Join⟩ ← •Import "../base/text.bqn"
⟨Binder⟩ ← •Import "../base/system.bqn"
⟨tracing, Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨noLine, Watching⟩ ← •Import "calls.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨ArgumentList, Parse⟩ ← •Import "signature.bqn"
⟨Look⟩ ← •Import "looks.bqn"
⟨FormOf⟩ ← •Import "forms.bqn"
⟨LineOf⟩ ← •Import "lines.bqn"

# The function 𝕩, which first prints the name 𝕨 when calls are traced.
Traced ← {name 𝕊 f:
  tracing ? {•Out name ⋄ •term.Flush @ ⋄ 𝕨 F 𝕩} ;
  𝕩
}

# ⟨Bind, pointers that go before the arguments⟩ for the signature 𝕩.
Locate ← {
  0<≠(𝕩.Marked '+')∾𝕩.Marked '&' ?
    path‿symbol‿first ← (•Import "../callbacks/shim.bqn").LocateWrapper 𝕩
    ⟨path Binder symbol, first⟩ ;
  libraries ← (Wanted @) ∾ @¨ 𝕩.Marked '|'
  ⟨(⊑libraries Find 𝕩.symbol) Binder 𝕩.symbol, ⟨⟩⟩
}

Faults ← {𝕊: •Import "faults.bqn"}

# Gives a function of arguments that were refused, which gives the chain of lines that takes them.
# 𝕩 is a "callee", a namespace of:
#   signature, params   the latter with any extras of a variadic function
#   Place               gives what `Locate` does
#   Arguments           gives the list of arguments
#   spread              1 if even a single argument comes in a list
Learner ← {𝕊 callee:
  ⟨signature, params⟩ ← callee
  _told ← {𝔽⎊{𝕊: signature (Faults @).Fail •CurrentError @}}
  place ← callee.Place _told signature
  names ← {'a'∾•Repr 𝕩}¨ ↕≠params
  header ← {(1=≠params)∧¬callee.spread ? ⊑names ; "⟨"∾("," Join names)∾"⟩"}
  ⟨Around, Beside⟩ ← {Checking @ ? (•Import "../checked/checked-calls.bqn").Inspector callee ; Around ⇐ Beside ⇐ ⊢}
  chain ← noLine
  known ← ⟨⟩
  # Each is ⟨index, look⟩. When tracing all are strict, so that no call is printed and then refused.
  stricts ← ⟨⟩
  Strict ← {tracing ∨ ((↕≠𝕩)⋈¨𝕩)∊stricts}

  Extend ← {𝕊 heading‿looks:
    known ∾↩ <𝕩
    forms ← FormOf¨ <˘⍉>⟨params, looks, Strict looks⟩
    listed ← ∨´{𝕩.ref}¨ params
    Wrap ← signature.name Traced ⟨forms, looks, ≠1⊑place⟩ Beside Watching
    chain ↩ chain LineOf ⟨heading, forms, looks, signature.result, listed, place, wrap⟩
  }
  Tighten ← {𝕊 looks‿arguments‿error:
    stricts ∾↩ (Faults @).Unfit ⟨params, looks, Strict looks, arguments, error⟩
    known ↩ ⟨⟩
    chain ↩ noLine
  }
  {𝕊 given:
    error ← •CurrentError @
    Learn ← {𝕊:
      arguments ← callee.Arguments given
      looks ← params {𝕨.pointer ? Look 𝕩 ; "value"}¨ arguments
      key ← ⟨((0=≠params)∧given≡@) ⊑ header‿"@", looks⟩
      {
        ⊑(<key)∊known ? Tighten looks‿arguments‿error ;
        Extend⎊{𝕊: Tighten ⟨looks, arguments, •CurrentError @⟩} key
      }
    }
    Around Learn⎊{𝕊: signature (Faults @).Fail callee (Faults @).Advised given} @
  }
}

# The callee of the signature 𝕩.
Plain ← {
  ⟨params⟩ ⇐ signature ⇐ Parse 𝕩
  place ⇐ locate
  Arguments ⇐ (≠params)⊸ArgumentList
  spread ⇐ 0
}
