# The loader of Windows, as search.bqn needs it.

⟨process, FileNames, Places, Try, Lookup, Defines, Join⟩⇐
⟨packaged, Lower, Load, Open⟩⇐
⟨folders, forWindows⟩ ← •Import "../settings.bqn"
⟨systemFolder⟩ ← •Import "../base/system.bqn"
⟨Nul⟩ ← •Import "library.bqn"
⟨IsPath, Existing⟩ ← •Import "places.bqn"

# These are bound at once, since binding would clear the last error.
Kernel ← (systemFolder∾"kernel32.dll")⊸•FFI
loadLibrary ← Kernel "u64"‿"LoadLibraryExW"‿"*u16"‿"u64"‿"u32"
modulePath ← Kernel "u32"‿"GetModuleFileNameW"‿"u64"‿"&u16"‿"u32"
shortPath ← Kernel "u32"‿"GetShortPathNameW"‿"*u16"‿"&u16"‿"u32"
codePage ← Kernel "u32"‿"GetACP"
procAddress ← Kernel "u64"‿"GetProcAddress"‿"u64"‿"*u8:c8"
lastError ← Kernel "u32"‿"GetLastError"
notFound‿noProcedure‿badFormat ← 126‿127‿193
utf8 ← 65001
longest ← 32768

Wide ← {∨´𝕩>@+65535 ? 0 ∾˜ (•Import "../values/utf16.bqn").ToUnits 𝕩-@ ; 0 ∾˜ 𝕩-@}
Text ← {∨´𝕩>127 ? @ + (•Import "../values/utf16.bqn").FromUnits 𝕩 ; @+𝕩}

# •FFI gives its path to Windows as UTF-8. Unless CBQN was built to have that code page, only ASCII
# survives, which the file's short name is.
Library ← {
  path ← ↑´ ModulePath ⟨𝕩, longest⥊0, longest⟩
  Short ← {↑´ ShortPath ⟨𝕩∾0, longest⥊0, longest⟩}
  ⟨𝕩, Text Short⍟((∨´path>127) ∧ utf8≠CodePage ⟨⟩) path⟩
}
# The C runtime, and then the executable, whose handle may be given as 0.
process ← ⟨Library LoadLibrary ⟨Wide "ucrtbase.dll", 0, 0⟩, 0‿@⟩

Lower ← {𝕩 + 32×('A'≤𝕩)∧𝕩≤'Z'}
FileNames ← {
  ⊑(<Lower ¯4↑𝕩)∊".dll"‿".drv"‿".exe"‿".ocx"‿".cpl"‿".pyd" ? ⟨𝕩⟩ ;
  ∾⟜".dll"¨ ⟨"lib"∾𝕩, 𝕩⟩
}
# A package keeps its import libraries in lib, and its DLLs in bin.
packaged ← ∾{⟨𝕩, 𝕩∾"/../bin"⟩}¨ folders
Places ← {∾⟨packaged Existing 𝕩, ⟨𝕩⟩, ⟨"."⟩ Existing 𝕩⟩}

# ⟨handle, error⟩ for the file 𝕩. The flag 8 has the DLLs that it needs looked for beside it.
Load ← {
  name ← Wide '\'¨⌾((𝕩='/')⊸/) 𝕩
  handle ← LoadLibrary ⟨name, 0, 8×IsPath 𝕩⟩
  0≠handle ? handle‿0 ;
  # Only without the flag is the executable's folder searched.
  IsPath 𝕩 ? handle ← LoadLibrary ⟨Wide 𝕩, 0, 0⟩ ⋄ ⟨handle, LastError ⟨⟩⟩ ;
  ⟨0, LastError ⟨⟩⟩
}

# The handle for `place`. `above` are the files that are waiting for it.
Open ← {above 𝕊 place:
  handle‿error ← Load place
  {
    0≠handle ? handle ;
    error=badFormat ? !place∾" is not a 64-bit DLL, or needs one that is not" ;
    error=noProcedure ? !place∾" needs a function that a DLL it uses does not have" ;
    error≠notFound ? !∾⟨place, " gave the error ", •Repr error⟩ ;
    ¬{IsPath 𝕩 ? •file.Exists 𝕩 ; 0} place ? !place∾": cannot open" ;
    forWindows ? above (•Import "dll.bqn").Supplied place ;
    !place∾" needs a DLL that is not found"
  }
}
Try ← {⟨Library ⟨⟩ Open 𝕩⟩}

Lookup ← {handle‿path 𝕊 symbol: ⟨path, ProcAddress ⟨handle, Nul symbol⟩⟩}
Defines ← 1˙
Join ← ⊢
