# Calls through function pointers. The shim reads the pointer from a "cell" at each call, so a call
# through a variable follows what C stores there.
#
# A function type that has a shape has a C function of the shim to call it. For any other, the shim
# is aimed at the cell, and then its `h2bqn_jump` is called as if it were the function.

⟨CallThrough, Following, OfVariable, VariableCallee⟩⇐
⟨shimFile⟩ ← •Import "../settings.bqn"
⟨_lazy, _memo⟩ ← •Import "../base/text.bqn"
⟨_surfaced⟩ ← •Import "../base/errors.bqn"
⟨os, Binder⟩ ← •Import "../base/system.bqn"
⟨Address, NonNull, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Parse⟩ ← •Import "../calls/signature.bqn"
⟨Addressed, Fn, Plain, _bound⟩ ← •Import "../calls/calls.bqn"
⟨FlagAt, InShim, Required, Shim⟩ ← •Import "shim.bqn"
⟨FunctionNamed, FunctionOf, IsPlain, IsStraight, Kind, NotPlain, SignatureText⟩ ← •Import "function-types.bqn"

aim ← InShim "i32"‿"h2bqn_aim"‿">*"
Null ← {!⟜0∘(𝕩∾": the function pointer is null")}

# A callee (see learner.bqn) for the function of this name and type in the `cell`.
Callee ← {𝕊 name‿type‿cell:
  ⟨signature, params, Arguments, spread⟩ ⇐ Plain name SignatureText type.words
  Place ⇐ {𝕊: ⟨(Shim @) Binder "h2bqn_call_"∾•Repr type.shape, ⟨cell⟩⟩}
  Address ⇐ {𝕊: (cell.Cast "*").Read 0}
}
Shaped ← {𝕊 name‿·‿·:
  ⟨Read, Write⟩ ← FlagAt 1
  fail ← Null name
  Fail∘Write∘0⍟(Read∘0)∘(Callee _bound 𝕩)
}

# On Apple's arm64, the mark of a variadic function tells how many registers are left.
Spare ← {𝕊 signature:
  used ← +´{"integer"≡Kind 𝕩.code}¨ signature.params
  {os≡"darwin" ? •platform.cpu.arch≡"aarch64" ? •Repr 0⌈8-used ; ""}
}
Jumping ← {𝕊 name‿type‿cell:
  ⟨Marked⟩ ← signature ← type.signature
  NotPlain⍟(¬IsPlain∨(type.shape≥0)˙) signature
  (name∾": a variadic function of this type cannot be called") ! IsStraight signature
  words ← ∾⟜(Spare signature)⍟("..."⊸≡)¨ type.words
  text ← name SignatureText words∾<"+h2bqn_jump"
  f ← {0<≠Marked '.' ? (•Import "../calls/variadic.bqn").Variadic text ; Fn text}
  fail ← Null name
  {Aim cell ? 𝕨 F 𝕩 ; Fail @}
}
# The function that calls what is in a cell. 𝕩 is as `Callee` takes it.
Calling ← {
  𝕊 ·‿type‿·: (type.shape≥0) ∧ 0=≠type.signature.Marked '.' ? Shaped 𝕩 ;
  Jumping 𝕩
}

NewCell ← {𝕊: ((•Import "../arrays/memory.bqn").Allocate 8‿8).Cast "*"}
# There is one for each address, so that they stay few.
CellAt ← {
  cell ← NewCell @
  cell.Write Pointer 𝕩
  cell
} _memo
# The function that calls the C function at 𝕩, whose type 𝕨 names.
CallThrough ← {
  Required @
  type ← FunctionOf FunctionNamed 𝕨
  about ← ⟨(∨´𝕨∊" (")⊑𝕨‿"function", type, CellAt Address NonNull 𝕩⟩
  callee‿about Addressed Calling about
}

# `Calling`, or without a shim a function that says so.
Available ← {
  𝕊 name‿·‿·: 0=≠shimFile ? !name∾" is a function pointer. To call it, generate the bindings with --shim" ;
  𝕊 name‿code‿Cell: Calling ⟨name, FunctionOf code, Cell @⟩
} _lazy

# Whether the empty list 𝕩 is ⟨⟩, and not an empty string.
IsNothing ← ' '≢(⊑1⊸↑)⎊0
TakesNothing ← {𝕊 "fn": 0 ; 0=≠(FunctionOf 𝕩).signature.params}
# `Call`, except that @ gives `Value`. So does ⟨⟩, unless it `calls` a function of no parameters.
Unless ← {𝕊 Call‿Value‿calls‿code:
  empty ← {calls ? TakesNothing code ? call ; IsNothing◶Call‿(Value∘@)}
  {𝕩≡@ ? Value @ ; 𝕩≡⟨⟩ ? Empty 𝕩 ; 𝕨 Call 𝕩} _surfaced
}

# ⟨name, function type's code, function that gives the cell⟩ for the global of the signature 𝕩.
VariableOf ← {
  ⟨name, result, Marked⟩ ← Parse 𝕩
  code ← (1↓result)⍟(0=≠) ⊑Marked '&'
  ⟨name, code, (•Import "../calls/globals.bqn").GlobalAt∘𝕩⟩
}
VariableCallee ← {
  name‿code‿Cell ← VariableOf 𝕩
  Callee ⟨name, FunctionOf code, Cell @⟩
}
# The global of the signature 𝕩.
OfVariable ← {
  ·‿code‿Cell ← variable ← VariableOf 𝕩
  Unless ⟨Available variable, cell, 0<≠(Parse 𝕩).Marked '+', code⟩
}

# What a macro does whose value, which `Value` gives, is a pointer to a function of the code `code`.
Following ← {𝕊 name‿code‿calls‿Value:
  cell ← NewCell @
  call ← Available ⟨name, code, cell˙⟩
  Fresh ← {
    cell.Write (Value @).Cast ""
    𝕨 Call 𝕩
  }
  Unless fresh‿value‿calls‿code
}
