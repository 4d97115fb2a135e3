# Builds the chain of a function (see calls.bqn): a line for each set of looks that its arguments have.
#
# A line first trusts •FFI, which takes nothing that a codec would not, and refuses before C runs. When
# it refuses an argument that the codec takes, that parameter converts arguments of that look from
# then on. Only such a parameter is "picky": its lines tell apart the looks that •FFI otherwise does.

⟨Learner, Plain, Locate, Traced, Watch⟩⇐
⟨_aside⟩ ← •Import "../base/text.bqn"
⟨Binder⟩ ← •Import "../base/system.bqn"
⟨tracing, Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨RaisePostponed⟩ ← •Import "../callbacks/neighbours.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨Lender⟩ ← •Import "../arrays/memory.bqn"
⟨ArgumentList, Parse⟩ ← •Import "signature.bqn"
⟨LookFor⟩ ← •Import "looks.bqn"
⟨FormOf, Lending, ResultOf⟩ ← •Import "forms.bqn"
⟨HeaderOf, LineOf⟩ ← •Import "lines.bqn"

# The function 𝕩, which first prints the name 𝕨 when calls are traced.
Traced ← {name 𝕊 f:
  tracing ? {•Out name ⋄ •term.Flush @ ⋄ 𝕨 F 𝕩} ;
  𝕩
}

# `Watch F` has each •FFI function replaced by what `F` gives for it, so all lines are made again.
Watched ← ⊢
restarts ← ⟨⟩
Watch ← {
  watched ↩ 𝕩
  {𝕏 @}¨ restarts
}

# ⟨Bind, pointers that go before the arguments⟩ for the signature 𝕩.
Locate ← {
  0<≠(𝕩.Marked '+')∾𝕩.Marked '&' ?
    path‿symbol‿first ← (•Import "../callbacks/shim.bqn").LocateWrapper 𝕩
    ⟨path Binder symbol, first⟩ ;
  libraries ← (Wanted @) ∾ @¨ 𝕩.Marked '|'
  ⟨(⊑libraries Find 𝕩.symbol) Binder 𝕩.symbol, ⟨⟩⟩
}

# `Use` is given each new chain. The result is the function to call with arguments that have just
# failed: it raises the error, unless they may be tried again. A "callee" is a namespace of:
#   signature, params   the latter with any extras of a variadic function
#   Place               gives what `Locate` does
#   Arguments           gives the list of arguments
#   spread              1 if even a single argument comes in a list
#   Target              only for calls through a pointer: gives the address that is called
Learner ← {use 𝕊 callee:
  ⟨signature, params⟩ ← callee
  ⟨Around, Beside⟩ ← {Checking @ ? (•Import "../checked/checked-calls.bqn").Inspector callee ; Around ⇐ Beside ⇐ ⊢}
  # Some extents bind every call, and the others only those in checked mode.
  extents ← (signature.Marked '<') ∾ (Checking @)/signature.Marked '>'
  measured ← {0=≠extents ? ⊢ ; extents (•Import "../shaped/lengths.bqn").Lengths callee}
  lend ← Lender {callee •ns.Has "target" ? callee.target ; @}
  place ← @
  Placed ← {𝕊: place≡@ ? place ↩ callee.Place signature ; place}
  # Each conversion is ⟨index, look⟩. Each link is ⟨its conversions, what makes its line from the next⟩.
  conversions ← links ← chain ← ⟨⟩
  indices ← ↕≠params
  LooksOf ← {(params ⋈¨ tracing∨indices∊⊑¨conversions) LookFor¨ 𝕩}
  # When tracing nothing is trusted, so that no call is printed and then refused.
  Trusted ← {(¬tracing) ∧ ¬(indices⋈¨𝕩)∊conversions}

  Link ← {𝕊 given:
    bind‿first ← Placed @
    looks ← LooksOf callee.Arguments given
    arguments ← <˘⍉>⟨params, looks, Trusted looks⟩
    lent‿lingers ← signature.result Lending arguments
    forms ← lent⊸FormOf¨ arguments
    Wrap ← signature.name Traced ⟨forms, looks, ≠first⟩ Beside Watched
    header ← HeaderOf ⟨≠params, callee.spread, given⟩
    result ← ⟨lent ResultOf signature.result, ∨´{𝕩.ref}¨ params⟩
    line ← LineOf ⟨header, forms, looks, result, Wrap Bind, first⟩
    ⟨+´¬Trusted looks, lent‿lingers⊸Lend⍟(∨´{𝕩.temporary}¨ forms) Line⟩
  }
  # Lines that convert least go first, so that the quickest calls stay so.
  Relink ← {
    links ↩ (⍋⊑¨𝕩) ⊏ 𝕩
    Use Measured Around chain ↩ learn {𝕎𝕩}´ 1⊑¨links
  }
  Learn ← {
    {Relink links∾<Link 𝕩} _aside 𝕩
    Chain 𝕩
  }
  restarts ∾↩ ⟨Relink∘⟨⟩⟩
  Relink ⟨⟩

  {𝕊 given:
    error ← •CurrentError @
    RaisePostponed @
    ⟨Advised, Fail, Refused⟩ ← •Import "faults.bqn"
    # A symbol that is missing is told of before any argument.
    Placed⎊(signature Fail •CurrentError) @
    Mend ← {𝕊 arguments:
      looks ← LooksOf arguments
      conversions ∾↩ Refused ⟨params, looks, Trusted looks, arguments, error⟩
      Relink ⟨⟩
    }
    (Mend callee.Arguments)⎊(signature Fail callee⊸Advised) given
  }
}

# The callee of the signature 𝕩.
Plain ← {
  ⟨params⟩ ⇐ signature ⇐ Parse 𝕩
  place ⇐ locate
  Arguments ⇐ (≠params)⊸ArgumentList
  spread ⇐ 0
}
