# Loads the libraries that a list of names stands for, and searches them as a linker would.
#
# Each system has a file that knows its loader. It exports:
#   process     the libraries that @ stands for
#   FileNames   the files that a bare name may mean
#   Places      what to give the loader for a file's name, in order
#   Try         the libraries that a place gives, or an error with the reason
#   Lookup      as in library.bqn
#   Defines     whether a library itself holds an address, and not one that it needs
#   Join        makes libraries that are named together serve one another

⟨Search, Open, Together⟩⇐
⟨Beside, shimFile⟩ ← •Import "../settings.bqn"
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨os⟩ ← •Import "../base/system.bqn"
⟨Pointer⟩ ← •Import "../base/pointers.bqn"
⟨Recorded⟩ ← •Import "library.bqn"
⟨IsPath, _first⟩ ← •Import "places.bqn"

system ← {
  os≡"windows" ? •Import "windows.bqn" ;
  os≡"darwin" ? •Import "macos.bqn" ;
  •Import "linux.bqn"
}
IsArchive ← {𝕊 @: 0 ; 0=≠(⟨@⟩/˜".a"≢¯2↑𝕩) Recorded 𝕩}
# The symbol for whose sake libraries are being loaded.
sought ← ""

# The libraries that the name 𝕩 stands for.
Open ← {
  𝕊 @: system.process ;
  𝕊 name:
    reasons ← others ← ⟨⟩
    Try ← sought⊸system.Try⎊{𝕊: reasons ∾↩ <•CurrentError @ ⋄ ⟨⟩}
    Places ← {IsPath 𝕩 ? ⟨Beside 𝕩⟩ ; system.Places 𝕩}
    recorded ← ⟨⟩ Recorded name
    files ← {IsPath name ? ⟨name⟩ ; ':'=⊑name∾@ ? ⟨1↓name⟩ ; system.FileNames name}
    found ← {
      0<≠recorded ? each ← (Try _first Places)¨ recorded ⋄ 0<≠⊑each ? ∾each ;
      0=≠recorded ? plain ← Try _first ∾Places¨ files ⋄ (IsPath name) ∨ 0<≠plain ? plain ;
      ⊑·‿others ↩ (•Import "versioned.bqn").Substitute ⟨name, files, Places, Try⟩
    }
    {𝕊: !(•Import "missing.bqn").NoLibrary name‿reasons‿others}⍟(0=≠) found
} _memo

# The libraries of each of the names 𝕩, with none for an archive or a name that does not load.
# One may need another that comes later, so loading goes round for as long as it gains any.
Together ← {𝕊 names:
  Round ← {𝕊 before:
    each ← {IsArchive 𝕩 ? ⟨⟩ ; Open⎊⟨⟩ 𝕩}¨ names
    count ← +´0<≠¨each
    {(count>before) ∧ count<+´¬IsArchive¨names ? Round count ; each}
  }
  each ← Round 0
  system.Join ∾each
  each
} _memo

# As `Find` in library.bqn.
Search ← {names 𝕊 symbol:
  sought ↩ symbol
  archives ← IsArchive¨⊸/ names
  shim ← {0<≠shimFile ? •file.Exists Beside shimFile ? ⟨(•Import "shim-file.bqn").path⟩ ; ⟨⟩}
  # What a library has only from those that it needs comes after what a later one defines.
  reached ← ⟨⟩
  In ← {𝕊 library:
    ·‿address ← place ← library system.Lookup symbol
    reached ∾↩ (0≠address)/⟨place⟩
    {0≠address ? library system.Defines symbol ? ⟨place⟩ ; ⟨⟩}
  }
  # A name that does not load may be the one that has the symbol, so no later one stands in for it.
  Named ← {
    𝕊 name‿⟨⟩: ¬IsArchive name ? 0=≠reached ? In _first Open name ;
    In _first 1⊑𝕩
  }
  found ← {𝕏 @} _first ⟨
    {𝕊: Named _first names ⋈¨ Together names}
    {𝕊: reached}
    {𝕊: In _first ∾Open¨ shim}
    # What was only an archive where the bindings were made may be shared here.
    {𝕊: In _first ∾Open⎊⟨⟩¨ archives}
    {𝕊: reached}
    # A linker ends with the C library, which a library that uses none of it does not bring.
    {𝕊: In _first ∾Open⎊⟨⟩¨ (os≡"linux")/⟨"libc.so.6"⟩}
    {𝕊: !(•Import "missing.bqn").NoSymbol names‿symbol‿archives}
  ⟩
  Pointer⌾(1⊸⊑) ⊑found
}
