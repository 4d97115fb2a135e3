# What ffi.Help says of a record's member, such as a function in a table.

⟨WithMembers⟩⇐
⟨lf, Join⟩ ← •Import "../base/text.bqn"
⟨Declared, Key, Mentioning⟩ ← •Import "../tools/reference.bqn"

# A text for each member named 𝕩: in the record named 𝕨, or in any if that is "".
AboutMember ← {owner 𝕊 name:
  Within ← {𝕊 ⟨notes, cNames⟩:
    # A member's line starts with a space, and a long comment goes on below it.
    members ← (1-˜+`{" "≡1↑𝕩}¨ notes) ⊔ notes
    IsWanted ← {(Key name) ≡ Key Declared (∧`∘¬∊⟜":;")⊸/ ⊑𝕩}
    {⟨lf⟩ Join ⟨(∨`' '⊸≠)⊸/ ⊑𝕩⟩ ∾ "  "⊸∾¨ ⟨"A member of "∾⊑cNames⟩ ∾ 1↓𝕩}¨ IsWanted¨⊸/ members
  }
  IsOwner ← {(𝕩.section≡"Types") ∧ (0=≠owner) ∨ (Key owner)≡Key ⊑𝕩.cNames}
  ∾ ⟨⟨⟩⟩ ∾ Within¨ IsOwner¨⊸/ Mentioning name
}

# The texts for the words 𝕨, where 𝕩 are those for the last word as a name of its own. A member goes
# first only if its record is named.
WithMembers ← {words 𝕊 texts:
  owner‿name ← ¯2↑""‿""∾words
  owned ← {0<≠owner ? owner AboutMember name ; ⟨⟩}
  {0<≠owned ? owned ; 0<≠texts ? texts ; "" AboutMember name}
}
