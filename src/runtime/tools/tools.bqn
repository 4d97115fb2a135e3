# The functions of the `ffi` namespace, as docs/bindings.md describes them.

⟨Labelled⟩⇐
⟨Raise, Placed⟩ ← •Import "../base/errors.bqn"
⟨FromParts⟩ ← •Import "../values/integers.bqn"
⟨AsHandle⟩ ← pointers ← •Import "../base/pointers.bqn"
⟨Checking⟩ ← •Import "../checked/checking.bqn"
⟨Typed⟩ ← •Import "../values/types.bqn"

Names ← {𝕊: •Import "../values/names.bqn"}

# Only the files that a function needs are compiled for it.
ToolNamed ← {
  "IsNull": pointers.isNull ;
  "Pointer": pointers.pointer ;
  "Address": 0 FromParts pointers.Address∘AsHandle ;
  "Cast": ⊑∘(Names @).Named⊸Typed⟜AsHandle ;
  "Sizeof": 1⊑(Names @).Sized ;
  "Alignof": 2⊑(Names @).Sized ;
  "Offsetof": ⊑∘(Names @).Sized⊸(•Import "../records/view.bqn").OffsetOf ;
  "View": (•Import "../records/view.bqn").view ;
  "Fields": (•Import "field-tools.bqn").fields ;
  "Function": (•Import "../callbacks/through.bqn").callThrough ;
  "Functions": (•Import "../callbacks/tables.bqn").functions ;
  "Callback": (•Import "../callbacks/addresses.bqn").hold ;
  "Release": (•Import "../callbacks/callbacks.bqn").release ;
  "Help": (•Import "help.bqn").help ;
  ⊑(<𝕩)∊"Str"‿"Strs"‿"Bytes"‿"Chars" ? (•Import "text-tools.bqn") •ns.Get 𝕩 ;
  (•Import "memory-tools.bqn") •ns.Get 𝕩
}

# What the function 𝕩 needs on its left, or "".
LeftOf ← {
  "Write": "a type and a pointer" ;
  ⊑(<𝕩)∊"Bytes"‿"Chars" ? "a count" ;
  (⊑(<𝕩)∊"Read"‿"Copy"‿"Cast"‿"Offsetof"‿"View"‿"Fields"‿"Function"‿"Functions"‿"Callback") / "a type's C name"
}

# The function `ffi.𝕩`, whose errors start with its name.
Labelled ← {
  f ← 𝕩 {𝕨 (•Import "../checked/checked-tools.bqn").Checked 𝕩}⍟(Checking @) ToolNamed 𝕩
  missing ← "it needs " ∾ (LeftOf 𝕩) ∾ " on its left"
  f {!∘missing⊘𝕏}⍟(0<≠LeftOf 𝕩)↩
  F⎊(Raise ("ffi."∾𝕩) Placed •CurrentError∘@)
}
