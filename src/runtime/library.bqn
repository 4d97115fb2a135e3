# Finds libraries and their symbols. •FFI takes only paths, so the system's loader is asked for one.

⟨tracing, Names, Wanted, FileNames, Nul, Open, Find⟩⇐
⟨arguments, Beside, DefaultLibrary, folders, shimFile⟩ ← •Import "settings.bqn"
⟨Holds, IsText, _memo⟩ ← •Import "text.bqn"
⟨Expected⟩ ← •Import "errors.bqn"
⟨os, windows, systemFolder, cLibrary, System, WarnIfForeign⟩ ← •Import "system.bqn"
⟨null, IsNull, Str⟩ ← •Import "pointers.bqn"

# The importer gives ⟨library, tracing⟩, the library alone in a list, or just its name.
given ← ⋈⍟(IsText ∧ @≢·⊑∾⟜@) ⥊arguments
tracing ← 1 ≡ 1⊑given∾0‿0

# A list of libraries' names, from one name or several. @ is the running process.
Names ← {
  (𝕩≡@)∨𝕩≡⟨⟩ ? ⟨@⟩ ;
  IsText 𝕩 ? ⟨𝕩⟩ ;
  1==𝕩 ? ∧´(IsText∨@⊸≡)¨𝕩 ? 𝕩 ;
  "a library's name" Expected 𝕩
}
Wanted ← {𝕊: 0<≠given ? Names ⊑given ; Names DefaultLibrary @}
Nul ← •ToUTF8 ∾ @˙

kernel ← systemFolder∾"kernel32.dll"
dlopen ← System "*"‿"dlopen"‿"*u8:c8"‿"i32"
openProcess ← System "*"‿"dlopen"‿"*"‿"i32"
dlerror ← System "*"‿"dlerror"
dlinfo ← System "i32"‿"dlinfo"‿"*"‿"i32"‿"&{*{*,*}}"
dladdr ← System "i32"‿"dladdr"‿"*"‿"&{*,*,*,*}"
dlsym ← (windows⊑@‿kernel) System ⟨"*", windows⊑"dlsym"‿"GetProcAddress", "*", "*u8:c8"⟩
loadLibrary ← kernel System "*"‿"LoadLibraryA"‿">*u8:c8"
modulePath ← kernel System "u32"‿"GetModuleFileNameA"‿"*"‿"&u8:c8"‿"u32"

# Libraries are opened globally, so that their plug-ins and the shim's inline functions reach them.
now ← 2
global ← (os≡"darwin") ⊑ 256‿8
openFlags ← now + global

suffix ← (⊑"windows"‿"darwin"⊐<os) ⊑ ".dll"‿".dylib"‿".so"
FileNames ← {𝕩 Holds suffix ? ⟨𝕩⟩ ; ∾⟜suffix¨ ⟨"lib"∾𝕩, 𝕩⟩}
# What to give the loader for the bare name 𝕩, in order.
Unversioned ← {
  more ← ⟨Beside "."⟩ ∾ (os≡"darwin")/⟨"/opt/homebrew/lib"⟩
  Under ← (⥊•file.At⌜)⟜(FileNames 𝕩)
  (Under Beside¨ folders) ∾ (FileNames 𝕩) ∾ Under more
}

# Binding a function clears the loader's error, so those that read it are bound beforehand.
Primed ← {𝕊: Dlerror ⟨⟩ ⋄ Str (@ •FFI "*"‿"strerror"‿">i32") {𝕎𝕩} 0} _memo
# ⟨name, handle⟩ for the library named 𝕩.
Open ← {
  𝕊 @: ⟨@, {windows ? LoadLibrary Nul "ucrtbase.dll" ; OpenProcess null‿now}⟩ ;
  𝕊 name:
    reasons ← ⟨⟩
    Try ← {
      windows ? LoadLibrary Nul 𝕩 ;
      Primed @
      {reasons ∾↩ <Str Dlerror ⟨⟩ ⋄ 𝕩}⍟IsNull Dlopen ⟨Nul 𝕩, openFlags⟩
    }
    First ← {{IsNull 𝕩 ? Try 𝕨 ; 𝕩}´ ⌽null∾𝕩}
    Newest ← {𝕊: First (•Import "versioned.bqn").Versioned name}
    handle ← {∨´name∊"/\" ? Try Beside name ; Newest⍟IsNull First Unversioned name}
    {𝕊: !(•Import "missing.bqn").NoLibrary name‿reasons}⍟IsNull handle
    name‿handle
} _memo

# The path that makes •FFI reach the symbol at 𝕩 in the library 𝕨.
PathOf ← {
  @‿· 𝕊 ·: cLibrary ;
  ·‿handle 𝕊 address:
    •wdpath •file.At {
      windows ? ↑´ ModulePath ⟨handle, 4096⥊@, 4096⟩ ;
      os≡"darwin" ? Str ⊑⊑1⊑Dladdr ⟨address, ⋈4⥊<null⟩ ;
      ·‿⟨⟨map⟩⟩ ← Dlinfo ⟨handle, 2, ⋈⋈null⟩
      Str 1⊑map.Read 0
    }
}

# ⟨path, address⟩ of the symbol 𝕩 in the first of the libraries 𝕨 that has it, or else in the shim.
Find ← {names 𝕊 symbol:
  WarnIfForeign @
  Search ← {
    𝕊 ⟨⟩: !(•Import "missing.bqn").NoSymbol names‿symbol ;
    library ← Open ⊑𝕩
    address ← Dlsym ⟨1⊑library, Nul symbol⟩
    ¬IsNull address ? ⟨library PathOf address, address⟩ ;
    𝕊 1↓𝕩
  }
  Search names ∾ {0<≠shimFile ? •file.Exists Beside shimFile ? ⟨Beside shimFile⟩ ; ⟨⟩}
}
