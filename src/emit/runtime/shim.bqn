# Uses the C companion (see src/emit/shim.ts): wrappers, calls through pointers, and callbacks.

openFlags +↩ (os≡"darwin")⊑256‿8
shimPath ← Beside shimFile
Fallback ↩ {𝕊: (•file.Exists shimPath)/⟨shimPath⟩}
# The libraries are loaded first where they can be, for the inline functions that call into them.
Shim ← {𝕊:
  Open⎊@¨Wanted@
  (∾⟨"the shim ",shimPath," is missing. Generate the bindings again with --shim, or compile it as the top of its C file says"⟩)!•file.Exists shimPath
  Open shimPath
  ("the shim "∾shimPath∾" was made for other bindings. Generate both again")!shimStamp≡Str (shimPath•FFI"*"‿"h2bqn_stamp"){𝕎𝕩}⟨⟩
  shimPath
}_memo
InShim ← {s←𝕩 ⋄ G←{g↩(Shim@)•FFI s ⋄ G𝕩} ⋄ {G𝕩}}

locateDirectly ← locate
Locate ↩ {
  0<≠𝕩.Marked'+' ? path←Shim@ ⋄ (Wanted@)⊸Find¨⍟(0<≠)𝕩.Marked'?' ⋄ ⟨path, ⊑𝕩.Marked'+', ⟨⟩⟩ ;
  0<≠𝕩.Marked'&' ? ⟨Shim@, ⊑𝕩.Marked'&', ⋈1⊑(Wanted@) Find ⊑(𝕩.Marked'=')∾<𝕩.name⟩ ;
  LocateDirectly𝕩
}

# An error must not unwind through C. It waits here until the call that led to it returns.
pending ← ⟨⟩
Raise ← {0=≠pending ? 𝕩 ; e←⊑pending ⋄ pending↩⟨⟩ ⋄ !e}
Guard ↩ {Raise∘𝕏}

# A function type's row is: shape, result, parameters. The shape picks its C code in the shim.
FunctionRow ← {
  "{fn#"≡4↑𝕩 ? "function"≡2⊑r←RowOf 1↓¯1↓𝕩 ? 3↓r ;
  !"that is not a function type that the shim can handle (a variadic one is not)"
}
FunctionCode ← {code←⊑Named𝕩 ⋄ ('*'=⊑code)↓code}
Caller ← {𝕊 name‿code:
  row ← FunctionRow code
  ⟨"h2bqn_call_"∾⊑row, Parse " "Join⟨1⊑row, '.'¨⌾((name=' ')⊸/)name⟩∾2↓row⟩
}_memo
CallThrough ↩ {type 𝕊 p:
  symbol‿s ← Caller type⋈FunctionCode type
  f ← Careful⟨s, s.codes, ⟨Shim@,symbol,⋈NonNull p⟩⟩
  s.name Trace Guard⊑⟨(F (≠s.codes)⊸Arguments)⎊(s.Fail∘•CurrentError∘@)⟩
}

Start ← {𝕊:
  (InShim""‿"h2bqn_start"∾4⥊<"*"){𝕎𝕩}{1⊑⟨@⟩ Find "bqn_"∾𝕩}¨"call1"‿"copy"‿"free"‿"makeF64"
}_memo
hold ← InShim "*"‿"h2bqn_hold"‿"i32"‿"a"
drop ← InShim ""‿"h2bqn_release"‿">*"
# Each live callback is ⟨code, function, pointer⟩.
held ← ⟨⟩
# C calls this with the address of a list of pointers: to the result, then to each argument.
Handler ← {row 𝕊 f:
  Stored ← {('>'=⊑𝕩)↓⊑'~'Cut𝕩}
  result ← Stored 1⊑row ⋄ codes ← Stored∘(1⊑':'⊸Cut)¨2↓row
  Answer ← {
    slots ← ⟨"*void",1+≠codes⟩ Load Pointer𝕩
    r ← F ⊑⍟(1=≠)codes{Str⍟(𝕨≡"str")𝕨 Peek𝕩}¨1↓slots
    ⟨result,⊑slots⟩⊸Poke _forGood _within_ "the result of a callback"⍟(result≢"void") r
  }
  {0<≠pending ? @ ; Answer⎊{𝕊: pending↩⋈•CurrentError@}𝕩}
}
Callback ↩ {code 𝕊 f:
  i ← ⊑(2↑¨held)⊐<code‿f
  i<≠held ? 2⊑i⊑held ;
code 𝕊 f:
  row ← FunctionRow code ⋄ Start@
  p ← Hold⟨•ParseFloat⊑row, row Handler f⟩
  "too many callbacks of this type are live; free those that C is done with by ffi.Release"!¬IsNull p
  held∾↩<code‿f‿p
  p
}
HoldCallback ↩ {3=•Type𝕩 ? (FunctionCode𝕨) Callback𝕩 ; "a function" Expected 𝕩}
# Takes the function or its pointer, and gives the number of callbacks released.
ReleaseCallback ↩ {𝕊 x:
  gone ← {6=•Type x ? x≡○Address 2⊑𝕩 ; x≡1⊑𝕩}¨held
  (Drop 2⊸⊑)¨gone/held
  held ↩ (¬gone)/held
  +´gone
}
