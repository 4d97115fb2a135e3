# Finds what a DLL needs and Windows did not find, from its import table.

⟨Supplied⟩⇐
⟨Cut⟩ ← •Import "../base/text.bqn"
⟨Existing⟩ ← •Import "places.bqn"
⟨packaged, Lower, Load, Open⟩ ← •Import "windows.bqn"

# The names of the DLLs that the one at the path 𝕩 needs.
Needed ← {
  bytes ← •FBytes 𝕩
  # The number in the 𝕨 bytes at 𝕩.
  Number ← {+⟜(256⊸×)´ @ -˜ (𝕩+↕𝕨)⊏bytes}
  header ← 4 Number 60
  sections ← header + 24 + (2 Number header+20) + 40×↕2 Number header+6
  addresses‿offsets ← {4 Number¨ sections+𝕩}¨ 12‿20
  InFile ← {𝕩 + (⊑addresses⍋𝕩) ⊑ 0∾offsets-addresses}
  Name ← {⊑@ Cut 260↑(InFile 𝕩)↓bytes}
  Entries ← {
    nameAt ← 4 Number 𝕩+12
    0≠nameAt ? (<Name nameAt) ∾ 𝕊 𝕩+20 ;
    ⟨⟩
  }
  Entries InFile 4 Number header+144
}

# The error does not say which DLL is missing, so each that the file 𝕩 needs is loaded by itself.
Supplied ← {above 𝕊 path:
  near ← ⍷ (•file.Parent¨ above∾<path) ∾ packaged ∾ <"."
  waiting ← above∾<path
  Supply ← {
    ⊑(<Lower 𝕩)∊Lower∘•file.Name¨ waiting ? @ ;
    held ← near Existing 𝕩
    0<≠held ? waiting Open ⊑held ;
    (∾⟨path, " needs ", 𝕩, ", which is not found"⟩) ! 0≠⊑Load 𝕩
  }
  Supply¨ Needed⎊⟨⟩ path
  handle‿error ← Load path
  (∾⟨path, " gave the error ", •Repr error⟩) ! 0≠handle
  handle
}
