# Calls through function pointers: an address that a program gives, or what a variable holds at the time.
#
# All the functions of one name and type share a "caller", so only the first has to learn its lines
# (see calls.bqn). Each aims those at its own address, unless they were last aimed there.

⟨CallThrough, AtAddress, InVariable, Following, OfVariable, VariableCallee⟩⇐
⟨Cut, _aside, _memo⟩ ← •Import "../base/text.bqn"
⟨_surfaced⟩ ← •Import "../base/errors.bqn"
⟨os⟩ ← •Import "../base/system.bqn"
⟨At, NonNull, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Parse, Stored⟩ ← •Import "../calls/signature.bqn"
⟨Addressed, Plain, _bound⟩ ← •Import "../calls/calls.bqn"
⟨Aimable⟩ ← •Import "aim.bqn"
⟨AdapterOf, CodesOf, FunctionNamed, IsStraight, Kind, SignatureOf, WordsOf⟩ ← •Import "function-types.bqn"

apple ← (os≡"darwin") ∧ •platform.cpu.arch≡"aarch64"
# The word 𝕩 of a signature as a relay wants it. With 𝕨=1, its value goes by pointer.
ForRelay ← {
  0 𝕊 word: {'.'=⊑word ? "..." ; word} ;
  ∨´𝕩=':' ? name‿code ← ':' Cut 𝕩 ⋄ name ∾ ":>" ∾ Stored code ;
  '>' ∾ Stored 𝕩
}
# The signature of a function of this name and type. The generator has worked out how •FFI can pass
# the values of a declared type. Where it cannot, and for a type that a program spells, all but
# numbers and pointers go by pointer to a relay.
Signature ← {𝕊 name‿code‿counted:
  words ← counted WordsOf code
  signature ← Parse name SignatureOf words
  codes ← CodesOf signature
  other ← "other"⊸≡∘Kind¨ codes
  relayed ← (¬IsStraight signature) ∨ ("fn("≡3↑code) ∧ ∨´other
  {
    relayed ? name SignatureOf ((≠words)↑other) ForRelay¨ words ;
    # On Apple's arm64, the mark of a variadic function tells how many registers are left.
    spare ← apple / •Repr 0⌈8-+´"integer"⊸≡∘Kind¨ 1↓codes
    name SignatureOf ∾⟜spare⍟("..."⊸≡)¨ words
  }
}

# 𝕩 is as `Signature` takes it.
Caller ← {𝕊 type:
  target ← ¯1
  aims ← ⟨⟩
  Bind ← {signature 𝕊 description:
    f‿aim ← {
      IsStraight signature ? Aimable 𝕩 ;
      @≢AdapterOf signature ? (AdapterOf signature) (•Import "adapters.bqn").Adapted 𝕩 ;
      signature (•Import "relays.bqn").Relayed 𝕩
    } description
    aims ∾↩ aim
    Aim target
    f
  }
  Locate ← {⟨𝕩⊸Bind, ⟨⟩⟩}
  Aimed ← {𝕊: target}
  Callee ← {
    ⟨signature, params, Arguments, spread⟩ ⇐ Plain 𝕩
    place ⇐ locate
    Target ⇐ Aimed
  }
  # A table may have hundreds of functions, so nothing is done for one before its first call.
  Make ← {
    0<≠(Parse 𝕩).Marked '.' ? locate (•Import "../calls/variadic.bqn").Variadic 𝕩 ;
    Callee _bound 𝕩
  }
  Call ← ⊢
  Retarget ← {
    ((⊑type)∾": the function pointer is null") ! 𝕩≠0
    {𝕊: call ↩ Make Signature type} _aside⍟(target<0) @
    target ↩ 𝕩
    {𝕏 target}¨ aims
  } _surfaced

  # The function that calls the address 𝕩; and the one that calls what `𝕏 0` gives at the time.
  Fixed ⇐ {𝕊 address: {address=target ? 𝕨 Call 𝕩 ; Retarget address ⋄ 𝕨 Call 𝕩}}
  Reading ⇐ {𝕊 read: {target=Read 0 ? 𝕨 Call 𝕩 ; Retarget Read 0 ⋄ 𝕨 Call 𝕩}}
  # The function `Whole`, with a short cut for its usual case: it calls the same address as before.
  Hurried ⇐ {𝕊 Read‿Whole: {𝕩≢@ ? 0<≠𝕩 ? target=Read 0 ? 𝕨 Call 𝕩 ; 𝕨 Whole 𝕩}}
} _memo

# What addresses.bqn needs to know of a function of the code `code`. It is at the address `at`, or else
# in the variable there.
Described ← {𝕊 code‿at‿inVariable:
  signature ⇐ Parse "function" SignatureOf "str" WordsOf code
  address ⇐ {inVariable ? ((Pointer at).Cast "*").Read∘0 ; (Pointer at)˙}
}

# The function of the type 𝕨, as `Signature` takes it, that calls the address 𝕩; and the one that calls
# what the variable at the pointer 𝕩 holds. Either can be given to C in turn.
AtAddress ← {described‿⟨1⊑𝕨, 𝕩, 0⟩ Addressed (Caller 𝕨).Fixed 𝕩}
InVariable ← {described‿⟨1⊑𝕨, At 𝕩, 1⟩ Addressed (Caller 𝕨).Reading (𝕩.Cast "u64").read}

# `ffi.Function`. In a declared type, text that comes with its length is bytes.
CallThrough ← {
  code ← FunctionNamed 𝕨
  ⟨(∨´𝕨∊" (")⊑𝕨‿"function", code, ('{'=⊑code)⊑"str"‿"*char"⟩ AtAddress At NonNull 𝕩
}

# Whether the empty list 𝕩 is ⟨⟩, and not an empty string.
IsNothing ← ' '≢(⊑1⊸↑)⎊0
TakesNothing ← {𝕊 "fn": 0 ; 1=≠"str" WordsOf 𝕩}
# `Call`, except that @ gives `Value`. So does ⟨⟩, unless it `calls` a function of no parameters.
Unless ← {𝕊 Call‿Value‿calls‿code:
  empty ← {calls ? TakesNothing code ? call ; IsNothing◶Call‿(Value∘@)}
  {𝕩≡@ ? Value @ ; 𝕩≡⟨⟩ ? Empty 𝕩 ; 𝕨 Call 𝕩} _surfaced
}

# ⟨name, function type's code, pointer to the variable⟩ for the global of the signature 𝕩.
VariableOf ← {
  ⟨name, result⟩ ← Parse 𝕩
  ⟨name, 1↓result, (•Import "../calls/globals.bqn").GlobalAt 𝕩⟩
}
VariableCallee ← {
  ·‿code‿cell ← VariableOf 𝕩
  Described ⟨code, At cell, 1⟩
}
# The global of the signature 𝕩.
OfVariable ← {
  name‿code‿cell ← VariableOf 𝕩
  ⟨Reading, Hurried⟩ ← Caller name‿code‿"str"
  ⟨read⟩ ← cell.Cast "u64"
  Hurried ⟨read, Unless ⟨Reading read, cell˙, 0<≠(Parse 𝕩).Marked '+', code⟩⟩
}

# What a macro does whose value, which `Value` gives, is a pointer to a function of the code `code`.
Following ← {𝕊 name‿code‿calls‿Value:
  address ← 0
  call ← (Caller name‿code‿"str").Reading ⊑⟨{𝕊: address}⟩
  Fresh ← {
    address ↩ At Value @
    𝕨 Call 𝕩
  }
  Unless fresh‿value‿calls‿code
}
