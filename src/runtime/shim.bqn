# Uses the C companion (see src/emit/shim.ts): its wrappers, and its calls through pointers.

⟨Required, InShim, LocateWrapper, FunctionRow, FunctionCode, CallThrough⟩⇐
⟨Beside, shimFile, shimStamp⟩ ← •Import "settings.bqn"
⟨Join, _lazy, _memo⟩ ← •Import "text.bqn"
⟨NonNull, Str⟩ ← •Import "pointers.bqn"
⟨WarnIfForeign⟩ ← •Import "system.bqn"
⟨Find, Open, Wanted⟩ ← •Import "library.bqn"
⟨RowOf⟩ ← •Import "types.bqn"
⟨ArgumentList, Parse⟩ ← •Import "signature.bqn"
⟨_bound⟩ ← •Import "calls.bqn"

Required ← {𝕊: "the bindings must be generated with --shim" ! 0<≠shimFile}

# Its path. The libraries are loaded first where they can be, for the inline functions that call them.
Shim ← {𝕊:
  WarnIfForeign @
  path ← Beside shimFile
  Open⎊@¨ Wanted @
  advice ← "Generate the bindings again with --shim, or compile it as the top of its C file says"
  (∾⟨"the shim ", path, " is missing. ", advice⟩) ! •file.Exists path
  Open path
  stamp ← Str (path •FFI "*"‿"h2bqn_stamp") {𝕎𝕩} ⟨⟩
  ("the shim "∾path∾" was made for other bindings. Generate both again") ! stamp≡shimStamp
  path
} _memo
# The shim's function that the •FFI description 𝕩 names.
InShim ← {(Shim @) •FFI 𝕩} _lazy

# As `Locate` in calls.bqn, for a signature that is called through a wrapper.
LocateWrapper ← {
  0<≠𝕩.Marked '+' ?
    path ← Shim @
    (Wanted @)⊸Find¨ 𝕩.Marked '?'
    ⟨path, ⊑𝕩.Marked '+', ⟨⟩⟩ ;
  ⟨Shim @, ⊑𝕩.Marked '&', ⟨1⊑(Wanted @) Find 𝕩.symbol⟩⟩
}

# The row of the function type 𝕩: shape, result, parameters. The shape picks its C code in the shim.
FunctionRow ← {
  "{fn#"≡4↑𝕩 ? 3↓RowOf 1↓¯1↓𝕩 ;
  !"that is not a function type that the shim can handle (a variadic one is not)"
}
# The code of the function type that 𝕩 names, itself or by a pointer.
FunctionCode ← {
  Required @
  code ← ⊑(•Import "names.bqn").Named 𝕩
  ('*'=⊑code) ↓ code
}

# ⟨symbol, signature⟩ of the shim's function that calls the type named 𝕩.
Caller ← {
  row ← FunctionRow FunctionCode 𝕩
  ⟨"h2bqn_call_"∾⊑row, Parse " " Join ⟨1⊑row, '.'¨⌾((𝕩=' ')⊸/) 𝕩⟩ ∾ 2↓row⟩
} _memo
Callee ← {𝕊 ⟨symbol‿signature, path, p⟩:
  signature ⇐
  ⟨params⟩ ⇐ signature
  Place ⇐ ⟨path, symbol, ⟨p⟩⟩˙
  Arguments ⇐ (≠params)⊸ArgumentList
  spread ⇐ 0
}
# The function that calls the C function at 𝕩, whose type 𝕨 names.
CallThrough ← {Callee _bound ⟨Caller 𝕨, Shim @, NonNull 𝕩⟩}
