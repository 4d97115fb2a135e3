# BQN functions that C can call.
#
# The shim has a pool of C functions for each shape of function type, and one "frame" for the shape.
# Such a function copies its arguments to the frame and calls a handler here, which reads them all,
# runs the BQN function, and writes its result to the frame. So a callback may be entered again.

⟨Callback, Hold, Release⟩⇐
⟨shimFile⟩ ← •Import "settings.bqn"
⟨Cut, _memo⟩ ← •Import "text.bqn"
⟨Expected, _within_⟩ ← •Import "errors.bqn"
⟨windows⟩ ← •Import "system.bqn"
⟨Address, IsNull, Str⟩ ← •Import "pointers.bqn"
⟨Find⟩ ← •Import "library.bqn"
⟨TypeOf⟩ ← •Import "types.bqn"
⟨Parameter⟩ ← •Import "signature.bqn"
⟨IsPostponing, Postpone⟩ ← •Import "calls.bqn"
⟨_forGood⟩ ← •Import "memory.bqn"
⟨Own⟩ ← •Import "scopes.bqn"
⟨Reader, Writer⟩ ← •Import "transfer.bqn"
⟨FunctionCode, FunctionRow, InShim, Required⟩ ← •Import "shim.bqn"

start ← InShim ""‿"h2bqn_start"∾5⥊<"*"
frameOf ← InShim "**"‿"h2bqn_frame"‿">i32"
take ← InShim "*"‿"h2bqn_hold"‿"i32"‿"a"
drop ← InShim ""‿"h2bqn_release"‿">*"
InInterpreter ← {windows ? (•Import "windows-interpreter.bqn").InInterpreter 𝕩 ; 1⊑⟨@⟩ Find 𝕩}
Started ← {𝕊: Start {InInterpreter "bqn_"∾𝕩}¨ "call1"‿"copy"‿"free"‿"makeF64"‿"toF64"} _memo

# ⟨shape, Arguments, Answer⟩ for the function type 𝕩. The functions read and write its frame.
Frame ← {
  row ← FunctionRow 𝕩
  shape ← •ParseFloat ⊑row
  ⟨Read⟩ ← FrameOf shape
  Stored ← {('>'=⊑𝕩) ↓ ⊑'~' Cut 𝕩}
  result ← Stored 1⊑row
  codes ← {Stored (0 Parameter 𝕩).code}¨ 2↓row
  readers ← codes {{Str∘𝕏}⍟(𝕨≡"str") 𝕨 Reader Read 𝕩}¨ 1+↕≠codes
  answer ← {
    result≡"void" ? ⊢ ;
    write ← result Writer Read 0
    {(TypeOf result).flat ? write ; Write _forGood} _within_ "the result of a callback"
  }
  ⟨shape, {1=≠readers ? ⊑readers ; {𝕊: {𝕏@}¨ readers}}, answer⟩
} _memo

# Each live callback is ⟨code, function⟩, and has a pointer.
held ← pointers ← ⟨⟩

# The pointer to a C function of the type 𝕨 that calls the function 𝕩.
Callback ← {
  0=≠shimFile ? !"a BQN function can be passed to C only in bindings generated with --shim" ;
  code 𝕊 f: index ← ⊑held⊐<code‿f ⋄ index<≠held ? index⊑pointers ;
  code 𝕊 f:
    shape‿Arguments‿Answer ← Frame code
    Started @
    # It gives C the number 1 if there is a result in the frame.
    Run ← {Answer F Arguments 𝕩 ⋄ 1}⎊{𝕊: Postpone •CurrentError @ ⋄ 0}
    p ← Take ⟨shape, {IsPostponing 𝕩 ? 0 ; Run 𝕩}⟩
    "too many callbacks of this type are live; free those that C is done with by ffi.Release" ! ¬IsNull p
    held ∾↩ <code‿f
    pointers ∾↩ p
    release Own p
}
Hold ← {3=•Type 𝕩 ? (FunctionCode 𝕨) Callback 𝕩 ; Required @ ⋄ "a function" Expected 𝕩}

# Takes the function or its pointer, and gives the number of callbacks released.
Release ← {𝕊 x:
  Required @
  gone ← {6=•Type x ? (Address x)⊸≡∘Address¨ pointers ; {x≡1⊑𝕩}¨ held}
  Drop¨ gone/pointers
  held‿pointers ↩ (¬gone)⊸/¨ held‿pointers
  +´gone
}
