# Checked mode: looks at a call's arguments before it is made, and at memory afterwards.
#
# An error from a line would be taken for a refused argument, so a fault is postponed instead.

⟨Inspector⟩⇐
⟨Chars, HalvesOf, IsPointer, Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Unit⟩ ← •Import "../values/types.bqn"
⟨Look⟩ ← •Import "../calls/looks.bqn"
⟨IsPostponing, Postpone⟩ ← •Import "../callbacks/postponed.bqn"
⟨Blame, Fail⟩ ← •Import "../calls/faults.bqn"
⟨Pending⟩ ← •Import "../arrays/memory.bqn"
⟨InBytes⟩ ← •Import "fences.bqn"
⟨_copying_, Excess, Guard⟩ ← •Import "copies.bqn"
⟨BlockOf, Described, Glance, Newest, Overrun, Stale⟩ ← •Import "blocks.bqn"
⟨Declared, Mismatch, Note⟩ ← •Import "pointees.bqn"
⟨_named_⟩ ← •Import "crashes.bqn"

IsParcel ← {1<≡Look 𝕩}
# Every pointer in the value 𝕩. An array that can be compared has none, which is quickly seen.
PointersIn ← {
  IsPointer 𝕩 ? ⟨𝕩⟩ ;
  6=•Type 𝕩 ? 𝕊 𝕩⊸•ns.Get¨ •ns.Keys 𝕩 ;
  𝕊 parcel: 4=•Type 𝕩 ? IsParcel 𝕩 ? Inside ← @ _parcel ⋄ 𝕊 1⊑inside ;
  0=•Type 𝕩 ? (0˙∘≤⟜@)⎊1 𝕩 ? ⟨⟩ ∾´ 𝕊¨ ⥊𝕩 ;
  ⟨⟩
}
BlocksIn ← {⍷ @⊸≢¨⊸/ BlockOf¨ PointersIn 𝕩}

Wrote ← {∾⟨"C wrote ", InBytes 𝕨, " past the end of ", 𝕩⟩}
# The function that says, after a call, how C went past the copy 𝕩, which `what` describes.
# The zero element after a list, of `zero` bytes, counts as past its end for a write.
Watcher ← {what‿zero 𝕊 p‿size:
  end ← HalvesOf p Offset size-zero
  before ← zero Chars end
  {𝕊:
    breach‿touched ← Excess p
    past ← {breach>0 ? zero+breach ; +´∨`⌽before≠zero Chars end}
    {past>0 ? past Wrote what ; touched/"C read past the end of "∾what}
  }
}

# Gives what checks the calls of 𝕩, which is as `Learner` takes it.
Inspector ← {𝕊 callee:
  ⟨signature, params⟩ ← callee
  Place ← {index 𝕊 ·: (params Blame index) ∾ ": "}
  # Has the call fail with the message 𝕩, if there is one, about the argument at the index 𝕨.
  Report ← {
    (0=≠𝕩) ∨ IsPostponing @ ? @ ;
    "" Postpone signature⊸Fail⎊•CurrentError (𝕨 ""⊘Place 𝕩) ∾ 𝕩
  }
  indices ← ↕≠params
  Pointee ← {signature‿𝕨 Declared 𝕩}
  wanted ← {𝕩.pointer ? 𝕩.element Pointee 𝕩.index ; "void"}¨ params

  Before ← {index 𝕊 argument‿blocks:
    index⊸Report∘Stale¨ blocks
    {index Report (index⊑wanted) Mismatch 𝕩}⍟IsPointer argument
  }
  After ← {𝕊 blocks:
    _told ← {past ← 𝔽 𝕩 ⋄ past>0 ? past Wrote Described 𝕩 ; ""}
    indices {𝕨⊸Report∘(Overrun _told)¨ 𝕩}¨ blocks
    # C may have kept a pointer from before.
    {Report ∾⟜", which are no argument of this call"⍟(0<≠) Glance _told 𝕩}¨ Newest @
  }

  # Notes the pointees of the pointers that come back in 𝕩, for the arguments 𝕨.
  NoteAll ← {arguments 𝕊 answer:
    Returns ← {IsParcel 𝕩 ? "In"≢⊑Look 𝕩 ; 𝕨.ref ∨ ⊑(<𝕨.mode)∊"Out"‿"InOut"}
    returning ← / params Returns¨ arguments
    items ← ⋈⍟(0=≠returning) answer
    {((1↓signature.result) Pointee ¯1) Note ⊑𝕩}⍟('*'=⊑signature.result) items
    NoteBack ← {index 𝕊 back:
      ⟨element⟩ ← index⊑params
      argument ← index⊑arguments
      ownType ← {IsParcel argument ? @≢1⊑Look argument ; IsPointer argument}
      {'*'=⊑element∾" " ? ¬ownType ? ((1↓element) Pointee index)⊸Note¨ PointersIn back ; @}
    }
    returning NoteBack¨ (-≠returning)↑items
  }

  # The line 𝕩, with checks.
  Around ⇐ {𝕊 line:
    Named ← Line _copying_ 1 _named_ signature.name
    Run ← {arguments‿blocks 𝕊 given:
      answer ← Named given
      After blocks
      arguments NoteAll answer
      answer
    }
    {
      arguments ← callee.Arguments 𝕩
      blocks ← BlocksIn¨ arguments
      indices Before¨ arguments ⋈¨ blocks
      arguments‿blocks Run⍟(¬IsPostponing @) 𝕩
    }
  }

  # The •FFI function 𝕩, which looks at the call's temporary memory before that is freed.
  # `first` is the number of pointers that go before the arguments.
  Beside ⇐ {forms‿looks‿first 𝕊 c:
    counts ← {≠𝕩.types}¨ forms
    temporary ← ∨´{𝕩.temporary}¨ forms
    origins ← ∾⟜(" of "∾signature.name)¨ (params⊸Blame¨ indices) ∾ <"a list inside an argument"
    owners ← (first⥊¯1) ∾ /counts
    Watch ← {sent 𝕊 p‿size:
      index ← (⊑sent⊐<p) ⊑ owners∾¯1
      {
        index<0 ?
          ⟨¯1⊑origins, 0⟩ Guard p
          Report∘(⟨"a list inside an argument", 0⟩ Watcher p‿size) ;
        look‿⟨element, writable⟩ ← index⊑¨looks‿params
        type ← TypeOf Unit element
        zero ← (1=≡look) × type.size
        # The kernel would stop quietly at closed pages, so the buffers that it may fill keep open ones.
        isBuffer ← writable ∧ (type.size=1) ∨ type.kind≡"record"
        ⟨index⊑origins, ¬isBuffer⟩ Guard p
        what ← ∾⟨{1<≡look ? "ffi."∾⊑look ; "the list"}, ", which has ", InBytes size-zero⟩
        index⊸Report∘(what‿zero Watcher p‿size)
      }
    }
    {
      watches ← (⋈⍟(1=≠owners) 𝕩)⊸Watch¨ temporary/Pending @
      result ← C _copying_ 0 𝕩
      {𝕏 @}¨ watches
      result
    }
  }
}
