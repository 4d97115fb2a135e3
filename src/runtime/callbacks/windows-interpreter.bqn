# Finds the functions of CBQN's bqnffi.h on Windows, where a symbol is looked for in one module.

⟨InInterpreter⟩⇐
⟨systemFolder, System⟩ ← •Import "../base/system.bqn"
⟨null, IsNull⟩ ← •Import "../base/pointers.bqn"

kernel ← systemFolder∾"kernel32.dll"
executable ← kernel System "*"‿"GetModuleHandleA"‿">*"
moduleNamed ← kernel System "*"‿"GetModuleHandleA"‿">*u8:c8"
symbolIn ← kernel System "*"‿"GetProcAddress"‿"*"‿"*u8:c8"

# The address of the function named 𝕩: in the executable, or in CBQN as another program's library.
InInterpreter ← {𝕊 name:
  modules ← ¬∘IsNull¨⊸/ ⟨Executable null, ModuleNamed "cbqn.dll"∾@⟩
  found ← ¬∘IsNull¨⊸/ {SymbolIn ⟨𝕩, name∾@⟩}¨ modules
  ("this build of CBQN does not export "∾name∾", which callbacks need") ! 0<≠found
  ⊑found
}
