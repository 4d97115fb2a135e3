# Finds libraries and their symbols. •FFI takes only paths, so the system's loader is asked for one.

given ← ⋈⍟(IsText∧@≢·⊑∾⟜@)⥊•args
tracing ← 1≡⊑1↓given∾0‿0
Names ← {(𝕩≡@)∨𝕩≡⟨⟩ ? ⟨@⟩ ; IsText𝕩 ? ⟨𝕩⟩ ; 1==𝕩 ? ∧´(IsText∨@⊸≡)¨𝕩 ? 𝕩 ; "a library's name" Expected 𝕩}
Wanted ← {𝕊: 0<≠given ? Names⊑given ; Names DefaultLibrary@}
Beside ← {•file.At⎊(•wdpath⊸•file.At)𝕩}
Nul ← •ToUTF8∾@˙

kernel ← systemFolder∾"kernel32.dll"
dlopen ← System "*"‿"dlopen"‿"*u8:c8"‿"i32"
openProcess ← System "*"‿"dlopen"‿"*"‿"i32"
dlerror ← System "*"‿"dlerror"
dlinfo ← System "i32"‿"dlinfo"‿"*"‿"i32"‿"&{*{*,*}}"
dladdr ← System "i32"‿"dladdr"‿"*"‿"&{*,*,*,*}"
getenv ← System "*"‿"getenv"‿">*u8:c8"
dlsym ← windows⊑⟨System "*"‿"dlsym"‿"*"‿"*u8:c8", kernel System "*"‿"GetProcAddress"‿"*"‿"*u8:c8"⟩
loadLibrary ← kernel System "*"‿"LoadLibraryA"‿">*u8:c8"
modulePath ← kernel System "u32"‿"GetModuleFileNameA"‿"*"‿"&u8:c8"‿"u32"
# RTLD_NOW. The shim adds RTLD_GLOBAL, so that its inline functions reach the library.
openFlags ← 2

Holds ← {∨´𝕩⍷𝕨∾' '¨𝕩}
suffix ← (⊑"windows"‿"darwin"⊐<os)⊑".dll"‿".dylib"‿".so"
FileNames ← {𝕩 Holds suffix ? ⟨𝕩⟩ ; ∾⟜suffix¨⟨"lib"∾𝕩,𝕩⟩}
Unversioned ← {
  more ← ⟨Beside"."⟩∾(os≡"darwin")/⟨"/opt/homebrew/lib"⟩
  Under ← (⥊•file.At⌜)⟜(FileNames𝕩)
  (Under Beside¨folders)∾(FileNames𝕩)∾Under more
}

# Binding a function clears the loader's error, so those that read it are bound beforehand.
Primed ← {𝕊: Dlerror⟨⟩ ⋄ Free (⊢⊣Str) Calloc 1‿1}_memo
# A library is ⟨name, handle⟩.
Open ← {𝕊 name:
  name≡@ ? ⟨@, {windows ? LoadLibrary Nul"ucrtbase.dll" ; OpenProcess null‿2}⟩ ;
𝕊 name:
  reasons ← ⟨⟩
  Try ← {windows ? LoadLibrary Nul𝕩 ; Primed@ ⋄ {reasons∾↩<Str Dlerror⟨⟩ ⋄ 𝕩}⍟IsNull Dlopen⟨Nul𝕩,openFlags⟩}
  First ← {{IsNull𝕩 ? Try𝕨 ; 𝕩}´⌽null∾𝕩}
  handle ← {∨´name∊"/\" ? Try Beside name ; {𝕊: First (LoadVersioned@){𝕎𝕩}name}⍟IsNull First Unversioned name}
  {𝕊:
    reason ← ⊑((¬∘Holds⟜".so: cannot open"∨¬∘Holds⟜name)¨⊸/reasons)∾reasons∾<"not found"
    !∾⟨"cannot load the library ",name," (",reason,"). Install it, or import with its path: ⟨""/path/to/library""⟩ •Import …"⟩
  }⍟IsNull handle
  name‿handle
}_memo

# The path that makes •FFI reach the symbol at 𝕩 in the library 𝕨.
PathOf ← {name‿handle 𝕊 address:
  name≡@ ? windows⊑⟨@,systemFolder∾"ucrtbase.dll"⟩ ;
·‿handle 𝕊 address:
  •wdpath •file.At {
    windows ? ↑´ModulePath⟨handle,4096⥊@,4096⟩ ;
    os≡"darwin" ? Str⊑⊑1⊑Dladdr⟨address,⋈4⥊<null⟩ ;
    ·‿⟨⟨map⟩⟩ ← Dlinfo⟨handle,2,⋈⋈null⟩ ⋄ Str 1⊑map.Read 0
  }
}
Fallback ← ⟨⟩˙
# ⟨path, address⟩ of the symbol 𝕩 in the first of the libraries 𝕨 that has it.
Find ← {names 𝕊 symbol:
  Look ← {
    0<≠𝕩 ? l←Open⊑𝕩 ⋄ a←Dlsym⟨1⊑l,Nul symbol⟩ ⋄ ¬IsNull a ? ⟨l PathOf a, a⟩ ;
    0<≠𝕩 ? 𝕊 1↓𝕩 ;
    names≡⟨@⟩ ? !∾⟨"the symbol ",symbol," is not in the running process. Name its library: generate with --lib, or ⟨""name""⟩ •Import …"⟩ ;
    !∾⟨"the symbol ",symbol," is not in the library ",", "Join"the running process"⍟(@⊸≡)¨names,". The library may be older than the header, or built without it"⟩
  }
  Look names∾Fallback@
}
