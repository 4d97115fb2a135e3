# Checked mode: what is known of a pointer object, from how it was made. Objects are told apart by
# identity and not by address, so nothing is assumed of memory that C has since used again.

⟨Notes⟩⇐

# Gives a new map from pointer objects. It keeps them alive, so it drops those that were used longest ago.
Notes ← {𝕊:
  Empty ← {𝕊: ⟨⟩ •HashMap ⟨⟩}
  recent‿older ← Empty¨ ↕2
  # Notes 𝕨 about the pointer 𝕩, and gives the pointer.
  Set ⇐ {
    {𝕊: older‿recent ↩ ⟨recent, Empty @⟩}⍟(50000<recent.Count @) @
    𝕩 recent.Set 𝕨
    𝕩
  }
  # The note about 𝕩, or @.
  Get ⇐ {
    recent.Has 𝕩 ? recent.Get 𝕩 ;
    older.Has 𝕩 ? note ← older.Get 𝕩 ⋄ note Set 𝕩 ⋄ note ;
    @
  }
}
