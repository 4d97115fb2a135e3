# BQN functions that C can call.
#
# The shim has a pool of C functions for each shape of function type, and one "frame" for the shape.
# Such a function copies its arguments to the frame and calls a handler here, which reads them all,
# runs the BQN function, and writes its result to the frame. So a callback may be entered again.
#
# Shapes 0 and 1 take every register that can hold an argument, and give an integer or a float. They
# serve the types that no header declares, and those whose own pool is used up.

⟨Callback, Release⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨os, windows, System⟩ ← •Import "../base/system.bqn"
⟨Address, IsNull, Str⟩ ← •Import "../base/pointers.bqn"
⟨Find⟩ ← •Import "../libraries/library.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨IsPostponing, Postpone, Watch⟩ ← •Import "postponed.bqn"
⟨_forGood⟩ ← •Import "../arrays/memory.bqn"
⟨Own⟩ ← •Import "../tools/scopes.bqn"
⟨Reader, Writer⟩ ← •Import "../arrays/transfer.bqn"
⟨FlagAt, InShim, Required⟩ ← •Import "shim.bqn"
⟨FunctionOf, IsPlain, Kind, NotPlain, Stored⟩ ← •Import "function-types.bqn"

start ← InShim ""‿"h2bqn_start"∾5⥊<"*"
frameOf ← InShim "**"‿"h2bqn_frame"‿">i32"
take ← InShim "*"‿"h2bqn_hold"‿"i32"‿"a"
drop ← InShim ""‿"h2bqn_release"‿">*"
InInterpreter ← {windows ? (•Import "windows-interpreter.bqn").InInterpreter 𝕩 ; 1⊑⟨@⟩ Find 𝕩}
Started ← {𝕊: Start {InInterpreter "bqn_"∾𝕩}¨ "call1"‿"copy"‿"free"‿"makeF64"‿"toF64"} _memo

Strayed ← FlagAt∘0 _memo

# A BQN value is lent to a callback, as `bqn_call1` lends it, and C owns the one that it gets back.
copyValue ← @ System "a"‿"bqn_copy"‿">u64:i32"
giveValue ← System "u64:i32"‿"memmove"‿"a"‿"u64"‿"u64"
ArgumentReader ← {
  "a" 𝕊 p: CopyValue∘((p.Cast "u64:i32").Read∘0) ;
  {Str∘𝕏}⍟(𝕨≡"str") 𝕨 Reader 𝕩
}
ResultWriter ← {
  "void" 𝕊 ·: ⊢ ;
  "a" 𝕊 p: (p.Cast "u64:i32").Write∘{GiveValue 𝕩‿0‿0} ;
  code 𝕊 p:
    write ← code Writer p
    {(TypeOf code).flat ? write ; Write _forGood} _within_ "the result of a callback"
}

# ⟨shape, Arguments, Answer⟩: the functions read and write the frame of `shape`. The arguments have
# `codes` and lie at `places` in it.
Frame ← {𝕊 shape‿result‿codes‿places:
  ⟨Read⟩ ← FrameOf shape
  readers ← codes ArgumentReader¨ Read¨ 1+places
  ⟨shape, {1=≠readers ? ⊑readers ; {𝕊: {𝕏@}¨ readers}}, result ResultWriter Read 0⟩
}
# The frame that holds all the registers, for these codes; or none if some argument lies elsewhere.
GeneralFrames ← {𝕊 result‿codes:
  floating ← "float"⊸≡∘Kind¨ codes
  floats ← 8×¬windows
  # Apple's arm64 packs what does not fit in registers.
  fits ← (floats≥+´floating) ∧ ((os≡"darwin")⊑12‿8)≥+´¬floating
  places ← (⊒floating) + floats×¬floating
  shape‿Arguments‿Answer ← Frame ⟨"float"≡Kind result, result, fits/codes, fits/places⟩
  # Some callers expect a narrow integer to fill its register.
  widen ← {⊑(TypeOf result).size∊1‿2 ? p ← (FrameOf shape).Read 0 ⋄ ("i32" Writer p)∘(result Reader p) ; ⊢}
  fits / ⋈⟨shape, arguments, Widen∘Answer⟩
}
# The frames that can serve the function type 𝕩, the best first. Extras come as one `va_list`.
FramesOf ← {
  ⟨shape, signature⟩ ← FunctionOf 𝕩
  extras ← "*"¨ signature.Marked '.'
  result ← Stored signature.result
  codes ← ({Stored 𝕩.code}¨ signature.params) ∾ extras
  own ← {shape≥0 ? ⋈Frame ⟨shape, result, codes, ↕≠codes⟩ ; ⟨⟩}
  NotPlain⍟(0=≠) own ∾ {(0=≠extras) ∧ IsPlain signature ? GeneralFrames result‿codes ; ⟨⟩}
} _memo

# A C function of the first of the frames 𝕨 that has one to spare, which calls the function 𝕩.
Entry ← {
  ⟨⟩ 𝕊 ·: !"too many callbacks of this type are live; free those that C is done with by ffi.Release" ;
  frames 𝕊 f:
    shape‿Arguments‿Answer ← ⊑frames
    # It gives C the number 1 if there is a result in the frame.
    Run ← {Answer F Arguments 𝕩 ⋄ 1}⎊{𝕊: Postpone •CurrentError @ ⋄ 0}
    {IsNull 𝕩 ? (1↓frames) Entry f ; 𝕩} Take ⟨shape, {IsPostponing 𝕩 ? 0 ; Run 𝕩}⟩
}

# Each live callback is ⟨code, function⟩, and has a pointer.
held ← pointers ← ⟨⟩

# The pointer to a C function of the type 𝕨 that calls the function 𝕩.
Callback ← {
  code 𝕊 f: index ← ⊑held⊐<code‿f ⋄ index<≠held ? index⊑pointers ;
  code 𝕊 f:
    Started @
    p ← (FramesOf code) Entry f
    {𝕊: 1 Watch Strayed @}⍟(0=≠held) @
    held ∾↩ <code‿f
    pointers ∾↩ p
    release Own p
}

# Takes the function or its pointer, and gives the number of callbacks released.
Release ← {𝕊 x:
  Required @
  gone ← {6=•Type x ? (Address x)⊸≡∘Address¨ pointers ; {x≡1⊑𝕩}¨ held}
  Drop¨ gone/pointers
  held‿pointers ↩ (¬gone)⊸/¨ held‿pointers
  {𝕊: 0 Watch Strayed @}⍟((∨´gone) ∧ 0=≠held) @
  +´gone
}
