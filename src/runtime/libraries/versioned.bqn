# Finds a library whose usual file is absent. Without the development package there is only
# libz.so.1 or libSDL2-2.0.so.0, and the file that the bindings were made for may have another name.

⟨Substitute⟩⇐
⟨Beside, folders⟩ ← •Import "../settings.bqn"
⟨Split⟩ ← •Import "../base/text.bqn"
⟨os⟩ ← •Import "../base/system.bqn"
⟨Dynamic, Recorded⟩ ← •Import "library.bqn"
⟨IsPath, _first⟩ ← •Import "places.bqn"

IsDigit ← {('0'≤𝕩) ∧ 𝕩≤'9'}
Numbers ← {•ParseFloat¨ (0<≠¨)⊸/ ' ' Split ' '¨⌾((¬IsDigit 𝕩)⊸/) 𝕩}
Letters ← {(¬(IsDigit 𝕩) ∨ 𝕩∊".-") / 𝕩}

# Whether the file named 𝕩 is another version of the one named 𝕨. libz.so.1.3 is a libz.so.1.
Differs ← {
  count ← ⌊´≠∘Numbers¨ 𝕨‿𝕩
  (𝕨≡○Letters𝕩) ∧ 𝕨 ≢○(count↑Numbers) 𝕩
}
# Whether the file named 𝕩 is the one named 𝕨 with a version added.
IsVersion ← {plain 𝕊 file:
  dot ← ¯1⊑0∾/plain='.'
  rest ← dot↓file
  numbered ← (⊑(⊑rest∾@)∊".-") ∧ (∨´IsDigit 1↓2↑rest) ∧ (dot↓plain) ≡○Letters rest
  ((dot↑plain)≡dot↑file) ∧ numbered ∨ (plain∾".")≡(1+≠plain)↑file
}
NewestFirst ← {(⍒Numbers¨ 𝕩) ⊏ 𝕩}

# The versioned files for the plain file name 𝕩, in the order in which the loader would look.
Versions ← {𝕊 plain:
  Among ← {NewestFirst (plain⊸IsVersion¨ 𝕩)/𝕩}
  InFolders ← {∾{𝕩⊸•file.At¨ Among •file.List⎊⟨⟩ 𝕩}¨ 𝕩}
  near ← Beside¨ folders∾<"."
  {
    os≡"windows" ? InFolders near ∾ •file.At⟜"../bin"¨ Beside¨ folders ;
    ⟨Environment, nixFolders⟩ ← •Import "loader.bqn"
    variable ← ((os≡"darwin")/"DY") ∾ "LD_LIBRARY_PATH"
    searched ← •wdpath⊸•file.At¨ (':' Split Environment variable) ∾ nixFolders
    cached ← ⍷ @ Split {𝕩-47×𝕩='/'} •FBytes⎊"" "/etc/ld.so.cache"
    usual ← ((os≡"darwin")/⟨"/opt/homebrew/lib"⟩) ∾ "/usr/local/lib"‿"/usr/lib"‿"/lib"
    ∾⟨InFolders near∾searched, Among cached, InFolders usual⟩
  }
}

# The name that tells a loaded library's version: its soname, or else its real file's.
Identity ← {𝕊 handle‿path:
  os≡"linux" ? ⊑((Dynamic handle).Strings 14) ∾ <"" ;
  𝕊 ·‿path: •file.Name •file.RealPath⎊⊢ path
}

# ⟨libraries, files⟩ for `name`. The files were passed over, for their other major version.
Substitute ← {𝕊 ⟨name, files, Places, Try⟩:
  madeFor ← {0<≠𝕩 ? •file.Name 𝕩 ; 𝕩} ⊑(⟨⟩ Recorded name) ∾ <""
  others ← ⟨⟩
  Fits ← {madeFor Differs 𝕩 ? others ∾↩ <𝕩 ⋄ 0 ; 1}
  Fitting ← {
    Fits •file.Name 𝕩 ? found ← Try 𝕩 ⋄ 0<≠found ? Fits Identity ⊑found ? found ;
    ⟨⟩
  }
  plain ← Fitting _first ∾Places¨ (0<≠madeFor) / files
  found ← {(0<≠plain) ∨ IsPath name ? plain ; Fitting _first Versions ⊑files}
  ⟨found, ⍷others⟩
}
