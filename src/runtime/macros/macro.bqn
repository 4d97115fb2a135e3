# Runs a function-like macro. Its body is BQN source (see src/emit/macro-source.ts), which may use
# what `helpers` has, and what arithmetic.bqn and operands.bqn export.

⟨Macro⟩⇐
⟨lf, IsText, Join⟩ ← •Import "../base/text.bqn"
⟨Raise⟩ ← •Import "../base/errors.bqn"
⟨Wanted⟩ ← •Import "../libraries/wanted.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨AsHandle, NonNull⟩ ← pointers ← •Import "../base/pointers.bqn"
⟨Typed⟩ ← •Import "../values/types.bqn"
⟨ArgumentList⟩ ← •Import "../calls/signature.bqn"
calls ← •Import "../calls/calls.bqn"
⟨Traced⟩ ← •Import "../calls/learner.bqn"

Dynamic ← {𝕊: •Import "operands.bqn"}
⟨Bounded, Recast⟩ ← {Checking @ ? •Import "../checked/checked-tools.bqn" ; Bounded ⇐ Recast ⇐ ⊢}

helpers ← {
  ⟨Fn⟩ ⇐ calls
  ⟨Pointer, Offset⟩ ⇐ pointers
  Variadic ⇐ {(•Import "../calls/variadic.bqn").Variadic 𝕩}
  Overloaded ⇐ {(•Import "overloads.bqn").Overloaded 𝕩}
  Global ⇐ {(•Import "../calls/globals.bqn").GlobalAt 𝕩}
  Symbol ⇐ {1⊑(Wanted @) Find 𝕩}
  # The text at 𝕩, unless that is a pointer to an address below 𝕨.
  Text ⇐ {
    6=•Type 𝕩 ? (pointers.At 𝕩)<𝕨 ? (𝕨=∞) ∨ ¬pointers.IsNull 𝕩 ? 𝕩 ;
    (•Import "../tools/text-tools.bqn").Str 𝕩
  }

  # The pointer 𝕩, which is not NULL, moved by 𝕨 bytes; and a function that reads the code 𝕩 there.
  Moved ⇐ {(NonNull AsHandle 𝕩) Offset 𝕨}
  Reading ⇐ {
    make ← 𝕩 Bounded (•Import "../arrays/transfer.bqn").Readers 𝕩
    {(𝕨 Make NonNull AsHandle 𝕩) {𝕎𝕩} @}
  }
  # 𝕩 cast to a pointer to the code 𝕨. Without one, a pointer is left as it is.
  CastPointer ⇐ {
    1=•Type 𝕩 ? (𝕨⊣"void") Typed Pointer 3 (Dynamic @).As (Dynamic @).Number 6‿𝕩 ;
    code 𝕊 x: pointers.IsPointer x ? code Typed x ;
    Recast 𝕩
  }

  # Calls `F`, of `count` parameters, with the operands 𝕩. `named` types the last of any extras.
  Spread ⇐ {F‿count‿named 𝕊 operands:
    values ← 1⊑¨operands
    {
      count≥≠values ? F ⊑⍟(1=count⌈≠values) values ;
      (((Dynamic @).ExtraType¨ (-≠named)↓count↓operands) ∾ named) F values
    }
  }
}

# The function that the source 𝕩 defines. A macro that only forwards needs no arithmetic.
Compile ← {computes 𝕊 source:
  sources ← ⟨helpers⟩ ∾ {computes ? ⟨•Import "arithmetic.bqn", Dynamic @⟩ ; ⟨⟩}
  names ← "," Join {"⟨"∾("," Join •ns.Keys 𝕩)∾"⟩"}¨ sources
  ⟨•wdpath, "(h2bqn: a macro)", sources⟩ •BQN ∾⟨"⟨", names, "⟩←•args", lf, source⟩
}

Macro ← {𝕊 code‿calls‿parts:
  # Its value is a function pointer, which it calls when it is given arguments.
  (•Import "../callbacks/through.bqn").Following ⟨⊑parts, code, calls, 𝕊 parts⟩ ;
𝕊 name‿count‿variadic‿computes‿source:
  body ← computes Compile source
  call ← {
    variadic ? {(⋈⍟(IsText∧0<≠) 𝕨⊣⟨⟩) Body count (•Import "../calls/variadic.bqn").AllArguments 𝕩} ;
    count=0 ? Body 0⊸ArgumentList ;
    body
  }
  Miscounted ← {𝕊:
    error ← •CurrentError @
    error ∾ (•Import "../tools/reference.bqn").InC name
  }
  # An error that is no message came from a callback, and stays as it is.
  Reason ← {
    error ← •CurrentError @
    {count ArgumentList⍟(¬variadic) 𝕩 ⋄ error}⎊Miscounted 𝕩
  }
  name Traced ⊑⟨Call⎊(Raise∘((name∾": ")⊸∾⍟IsText)∘Reason)⟩
}
