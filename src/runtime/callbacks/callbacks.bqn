# BQN functions that C can call.
#
# Each has a thunk (see thunks.bqn), and each function type has a buffer. The machine code copies the
# arguments to the buffer and calls a handler here, which reads them all, runs the BQN function, and
# writes its result to the buffer. So a callback may be entered again.

⟨Callback, Release⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Spread⟩ ← •Import "../base/closures.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨windows, cLibrary, System⟩ ← •Import "../base/system.bqn"
⟨null, At, Offset, Pointer, Str⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Parse, Stored⟩ ← •Import "../calls/signature.bqn"
⟨_forGood⟩ ← •Import "../arrays/memory.bqn"
⟨Own⟩ ← •Import "../tools/scopes.bqn"
⟨Reader, Writer⟩ ← •Import "../arrays/transfer.bqn"
⟨Follow, Postpone, Watch⟩ ← •Import "postponed.bqn"
⟨Borrowed, Owned, SymbolAt⟩ ← •Import "interpreter.bqn"
⟨native, Placed⟩ ← •Import "placement.bqn"
⟨buffer, CallbackPlan, RelayPlan⟩ ← •Import "plans.bqn"
⟨bqn, Take⟩ ← •Import "thunks.bqn"
⟨AdapterOf, CodesOf, ConventionOf, SignatureOf, Title, WordsOf⟩ ← •Import "function-types.bqn"

# Is not zero once a callback has been called from another thread (see thunks.bqn).
strayed ← (Pointer bqn+48).Cast "i32"

# A program may make no further call, which would raise the error. So at its exit, a relay writes
# that many bytes of a message.
ReportAtExit ← {𝕊:
  thunk ← Take @
  thunk.Relay ⟨buffer⋈¨0‿56‿64‿48, bqn⟩ RelayPlan native‿3 Placed "void"‿"*"‿"*"‿"*"
  thunk.Aim SymbolAt windows⊑"write"‿"_write"
  (cLibrary •FFI ⟨"", windows⊑"__cxa_atexit"‿"_crt_atexit", "*", "*", "*"⟩) {𝕎𝕩} thunk.pointer‿null‿null
} _memo

# A BQN value is lent to a callback, as `bqn_call1` lends it, and C owns the one that it gets back.
ArgumentReader ← {
  "a" 𝕊 p: Borrowed∘((p.Cast "u64:i32").Read∘0) ;
  {Str∘𝕏}⍟(𝕨≡"str") 𝕨 Reader 𝕩
}
ResultWriter ← {
  "void" 𝕊 ·: ⊢ ;
  "a" 𝕊 p: (p.Cast "u64:i32").Write∘Owned ;
  code 𝕊 p:
    write ← code Writer p
    {(TypeOf code).flat ? write ; Write _forGood} _within_ "the result of a callback"
}

postponing ← 0
Follow ⊑⟨{postponing ↩ 𝕩}⟩
memset ← System ""‿"memset"‿"*"‿"i32"‿"u64"

# ⟨plan, what takes a thunk, what makes the handler for a function⟩, for the function type 𝕩. Extras come
# as one `va_list`.
Shape ← {𝕊 code:
  signature ← Parse "callback" SignatureOf "*char" WordsOf code
  codes ← Stored¨ CodesOf signature
  extras ← "*"¨ signature.Marked '.'
  convention ← native ConventionOf signature
  spots‿taker ← {
    𝕊 @: ⟨convention‿∞ Placed codes, take⟩ ;
    ⟨ByAddress, Entries⟩ ← •Import "adapters.bqn"
    ⟨ByAddress codes, Entries 𝕩⟩
  } AdapterOf signature
  plan‿memory‿offsets ← ⟨convention, ≠extras⟩ CallbackPlan spots

  readers ← (1↓codes∾extras) ArgumentReader¨ memory⊸Offset¨ 1↓(≠codes∾extras)↑offsets
  arguments ← {1=≠readers ? ⊑readers ; (Spread readers)∘(0¨readers)}
  answer ← (⊑codes) ResultWriter memory
  Zero ← {𝕊: Memset ⟨memory, 0, 1⊑offsets⟩}
  Fail ← {𝕊 name: Zero (name Title code) Postpone •CurrentError @}
  ⟨plan, taker, {name 𝕊 f: {postponing ? Zero @ ; Answer F Arguments 𝕩}⎊(Fail name˙)}⟩
} _memo

# For each function that has callbacks, their ⟨code, thunk⟩; and for each one's address, its function.
held‿functions ← {𝕊: ⟨⟩ •HashMap ⟨⟩}¨ ↕2

# The pointer to a C function of the type `code` that calls the function 𝕩. Errors give it the `name`.
Callback ← {code‿· 𝕊 f:
  others ← ⟨⟩ held.Get f
  index ← ⊑(⊑¨others)⊐<code
  index<≠others ? (index‿1⊑>others).pointer ;
code‿name 𝕊 f:
  ReportAtExit @
  plan‿Taker‿HandlerOf ← Shape code
  thunk ← Taker @
  plan thunk.Serve name HandlerOf f
  1⊸Watch⍟(0=held.Count @) strayed
  f held.Set (⟨⟩ held.Get f) ∾ <code‿thunk
  thunk.address functions.Set f
  release Own thunk.pointer
}

# Releases the callbacks of the function 𝕩 whose thunks 𝔽 picks, and gives their number.
_dropped ← {
  all ← ⟨⟩ held.Get 𝕩
  gone ← 𝔽∘(1⊸⊑)¨ all
  {functions.Delete 𝕩.address ⋄ 𝕩.GiveBack 𝕩}∘(1⊸⊑)¨ gone/all
  {∧´gone ? held.Delete⍟held.Has 𝕩 ; 𝕩 held.Set (¬gone)/all} 𝕩
  0⊸Watch⍟((∨´gone) ∧ 0=held.Count @) strayed
  +´gone
}
# Takes the function or its pointer.
Release ← {
  6=•Type 𝕩 ? address ← At 𝕩 ⋄ {address=𝕩.address} _dropped @ functions.Get address ;
  1˙ _dropped 𝕩
}
