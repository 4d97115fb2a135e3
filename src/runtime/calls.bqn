# Makes BQN functions that call C.
#
# A function is a chain of lines (see lines.bqn), and starts with none. Arguments that no line takes
# raise an error before C is reached. The function then learns from it, and calls again: it adds a
# line for their looks, or makes a form strict. If neither would help, an argument is wrong.

⟨Fn, Plain, _bound, Addressed, Locate, Traced, Watch, CheckWith⟩⇐
⟨Join, _aside⟩ ← •Import "text.bqn"
⟨_surfaced⟩ ← •Import "errors.bqn"
⟨tracing, Find, Wanted⟩ ← •Import "library.bqn"
⟨Checking⟩ ← •Import "checking.bqn"
⟨ArgumentList, Parse⟩ ← •Import "signature.bqn"
⟨Look⟩ ← •Import "looks.bqn"
⟨FormOf⟩ ← •Import "forms.bqn"
⟨LineOf, noLine⟩ ← •Import "lines.bqn"

# Every result passes through `Check`, which fails while an error waits (see postponed.bqn).
Check ← ⊢
CheckWith ← {check ↩ 𝕩}
RaisePostponed ← {(•Import "neighbours.bqn").RaisePostponed 𝕩}

# The function 𝕩, marked as one that has a C address. 𝕨 tells how to find that (see addresses.bqn).
Addressed ← {0◶⟨𝕩, "h2bqn: a C function", target, 𝕨⟩}
Target ← {(•Import "addresses.bqn").Target 𝕩}

# The function 𝕩, which first prints the name 𝕨 when calls are traced.
Traced ← {name 𝕊 f:
  tracing ? {•Out name ⋄ •term.Flush @ ⋄ 𝕨 F 𝕩} ;
  𝕩
}

# `Watch F` has each •FFI function replaced by what `F` gives for it. The functions in use must then
# start again, so each leaves here the means to make it. ffi.Function can make them without end.
Watched ← ⊢
restarts ← ⟨⟩
Watch ← {
  watched ↩ 𝕩
  # Their old lines are kept, for the sake of memory that those have lent.
  restarts ↩ {𝕏 @}¨ restarts
}

# ⟨path, symbol, pointers that go before the arguments⟩ for the signature 𝕩.
Locate ← {
  0<≠(𝕩.Marked '+')∾𝕩.Marked '&' ? (•Import "shim.bqn").LocateWrapper 𝕩 ;
  libraries ← (Wanted @) ∾ @¨ 𝕩.Marked '|'
  ⟨⊑libraries Find 𝕩.symbol, 𝕩.symbol, ⟨⟩⟩
}

Faults ← {𝕊: •Import "faults.bqn"}

# Gives a function of arguments that were refused, which gives the chain of lines that takes them.
# 𝕩 is a namespace of:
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
  ⟨Around, Beside⟩ ← {Checking @ ? (•Import "checked-calls.bqn").Inspector callee ; Around ⇐ Beside ⇐ ⊢}
  chain ← noLine
  known ← ⟨⟩
  # Each is ⟨index, look⟩. When tracing all are strict, so that no call is printed and then refused.
  stricts ← ⟨⟩
  Strict ← {tracing ∨ ((↕≠𝕩)⋈¨𝕩)∊stricts}

  Extend ← {𝕊 heading‿looks:
    known ∾↩ <𝕩
    forms ← FormOf¨ <˘⍉>⟨params, looks, Strict looks⟩
    listed ← ∨´{𝕩.ref}¨ params
    Wrap ← signature.name Traced ⟨forms, looks, ≠2⊑place⟩ Beside Watched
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

# The function that calls what `𝔽 𝕩` describes, as `Learner` takes it. Nothing is done before then.
_bound ← {Describe _𝕣 description:
  line ← noLine
  Learn ← Start ← {
    learn ↩ Learner Describe description
    restarts ∾↩ (4096>≠restarts) / ⟨{𝕊: old ← line ⋄ line‿learn ↩ noLine‿start ⋄ old}⟩
    Learn 𝕩
  }
  Retry ← {
    line ↩ Learn∘RaisePostponed _aside 𝕩
    Call 𝕩
  }
  handler ← describe‿description Addressed ⊑⟨Retry _surfaced⟩
  Call ← {Check Line 𝕩}⎊Handler
}

Plain ← {
  ⟨params⟩ ⇐ signature ⇐ Parse 𝕩
  place ⇐ locate
  Arguments ⇐ (≠params)⊸ArgumentList
  spread ⇐ 0
}
# The function that the signature 𝕩 describes.
Fn ← Plain _bound
