# What machine code has to know of the process: where functions lie, and how C holds BQN values.

⟨arm, SymbolAt, Owned, Borrowed⟩⇐
⟨windows, systemFolder, System⟩ ← •Import "../base/system.bqn"
⟨null⟩ ← •Import "../base/pointers.bqn"

arm ← •platform.cpu.arch≡"aarch64"

# Windows looks for a symbol in one module. CBQN is the executable, or another program's library.
kernel ← systemFolder∾"kernel32.dll"
open ← {windows ? kernel System "*"‿"GetModuleHandleA"‿">*u8:c8" ; System "*"‿"dlopen"‿"*"‿"i32"}
find ← (windows⊑@‿kernel) System ⟨"u64", windows⊑"dlsym"‿"GetProcAddress", "*", "*u8:c8"⟩
modules ← {windows ? Open¨ ⟨null⟩∾∾⟜@¨ "cbqn.dll"‿"ucrtbase.dll"‿"kernel32.dll" ; ⋈Open null‿2}

# The address of the function named 𝕩, in CBQN or the system.
SymbolAt ← {𝕊 name:
  found ← 0⊸≠⊸/ {Find ⟨𝕩, name∾@⟩}¨ modules
  ("this build of CBQN does not export "∾name) ! 0<≠found
  ⊑found
}

give ← System "u64:i32"‿"memmove"‿"a"‿"u64"‿"u64"
# The halves of a `BQNV` for 𝕩, which C then owns; and the value of one that C keeps.
Owned ← {Give 𝕩‿0‿0}
borrowed ← @ System "a"‿"bqn_copy"‿">u64:i32"
