# What generated bindings are made with. Whatever this file imports at its top, directly or not, is
# compiled when the bindings are imported. The other files are compiled when they are first needed.

⟨Fn, Variadic, Global, Macro, Pointer, ShapeOf, MakeImporter, pathToBinary, ffi⟩⇐
⟨compat⟩ ← •Import "settings.bqn"
⟨_lazy⟩ ← •Import "base/text.bqn"
⟨WarnIfForeign⟩ ← •Import "base/system.bqn"
⟨Wanted⟩ ← •Import "libraries/wanted.bqn"
⟨Pointer⟩ ← pointers ← •Import "base/pointers.bqn"
⟨Fn, Plain, Addressed⟩ ← •Import "calls/calls.bqn"
looks ← •Import "calls/looks.bqn"

Variadic ← ⟨plain⟩⊸∾∘< Addressed {(•Import "calls/variadic.bqn").Variadic 𝕩} _lazy
Macro ← {WarnIfForeign @ ⋄ (•Import "macros/macro.bqn").Macro 𝕩} _lazy
shapeOf ← {𝕊: (•Import "shaped/elements.bqn").shapeOf} _lazy @
Globals ← {𝕊: •Import "calls/globals.bqn"}
Global ← ⟨{(Globals @).Describe 𝕩}⟩⊸∾∘< Addressed {(Globals @).Global 𝕩} _lazy

# `debug MakeImporter library` is the modifier in `result "name" _bind ⟨types⟩`.
MakeImporter ← {
  debug ← 𝕨⊣0
  library ← 𝕩
  {(•Import "calls/importer.bqn").Bind ⟨debug, library, 𝕨⊣"", 𝕗, 𝕩⟩}
}

# The predecessor's name for the library.
pathToBinary ← {compat ? ⊑Wanted @ ; @}

Tool ← {(•Import "tools/tools.bqn").Labelled 𝕩} _lazy
ffi ← {
  null ⇐ pointers.null
  ⟨In, Out, InOut⟩ ⇐ looks
  ⟨IsNull, Str, Strs, Bytes, Chars⟩ ⇐ Tool¨ "IsNull"‿"Str"‿"Strs"‿"Bytes"‿"Chars"
  ⟨New, Copy, Zero, Free, Read, Write⟩ ⇐ Tool¨ "New"‿"Copy"‿"Zero"‿"Free"‿"Read"‿"Write"
  ⟨Cast, Pointer, Address⟩ ⇐ Tool¨ "Cast"‿"Pointer"‿"Address"
  ⟨Sizeof, Alignof, Offsetof, View, Fields⟩ ⇐ Tool¨ "Sizeof"‿"Alignof"‿"Offsetof"‿"View"‿"Fields"
  ⟨Function, Functions, Callback, Release, Help⟩ ⇐ Tool¨ "Function"‿"Functions"‿"Callback"‿"Release"‿"Help"
  _errno ⇐ {𝔽 (•Import "tools/errno.bqn")._errno}
  _lastError ⇐ {𝔽 (•Import "tools/errno.bqn")._lastError}
  _scope ⇐ {𝔽 (•Import "tools/scopes.bqn")._scope}
}
