# Makes •FFI functions that call an address, where •FFI itself takes only the name of a symbol.

⟨Aimable⟩⇐
⟨shimFile⟩ ← •Import "../settings.bqn"
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨cLibrary, System⟩ ← •Import "../base/system.bqn"
⟨Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Owned, SymbolAt⟩ ← •Import "interpreter.bqn"

Naming ← {⟨⊑𝕩, 𝕨⟩ ∾ 1↓𝕩}

# CBQN 0.12 binds an address. Earlier versions would refuse to compile the name.
foreign ← •BQN⎊@ "•foreign.Function"
Official ← {𝕊 description:
  At ← {Foreign (Pointer 𝕩) Naming description} _memo
  F ← ⊢
  ⟨{F 𝕩}, {f ↩ At 𝕩}⟩
}

# Before that, a function is an object with its symbol's address in one of its first words. So a
# harmless symbol is bound, and that word is found and written.
free ← @ System ""‿"bqn_free"‿">u64:i32"
Patched ← {
  f ← cLibrary •FFI "tolower" Naming 𝕩
  Free value ← Owned f
  object ← (Pointer ⌽⟨2⋆32, 2⋆16⟩|value).Cast "{u32,u32}"
  ⟨index⟩ ← / (SymbolAt "tolower") = {+´⟨1, 2⋆32⟩×object.Read 𝕩}¨ ↕8
  ⟨f, index⊸(object.Cast "u64").Write⟩
}
CanPatch ← {𝕊:
  F‿Aim ← Patched "i32"‿">i32"
  Aim SymbolAt "abs"
  5=F ¯5
}⎊0

# The shim's first thunk jumps to the address in its slot, and leaves the arguments as they are.
Jumping ← {
  "this CBQN cannot call an address, so the bindings must be generated with --shim" ! 0<≠shimFile
  ⟨Shim, Pool⟩ ← •Import "shim.bqn"
  ⟨Write⟩ ← (1⊑Pool @).Cast "u64"
  jump ← (Shim @) •FFI "h2bqn_jump" Naming 𝕩
  target ← 0
  ⟨{Write target ⋄ Jump 𝕩}, {target ↩ 𝕩}⟩
}

# ⟨function, Aim⟩ for an •FFI description that has no name. It calls the last address that `Aim` got.
aimable ← {foreign≢@ ? official ; CanPatch @ ? patched ; jumping}
