# Small tools for text and for remembering results, which every other file uses.

⟨lf, Split, Cut, Join, Holds, IsText, Lettered, Bracketed, Numbered, _aside, _memo, _lazy⟩⇐
⟨_surfaced⟩ ← •Import "errors.bqn"

lf ← @+10

# The pieces of 𝕩 between the separators 𝕨.
Split ← {
  at ← 𝕨=𝕩
  ((1-˜(¬at)×1++`at) ∾ 1++´at) ⊔ 𝕩
}
# What comes before and after the first 𝕨 in 𝕩.
Cut ← {
  i ← ⊑𝕩⊐𝕨
  ⟨i↑𝕩, (i+1)↓𝕩⟩
}
# The strings 𝕩 with 𝕨 between them.
Join ← {(≠𝕨) ↓ ∾𝕨⊸∾¨𝕩}
# BQN source: a list of the sources 𝕩; and those sources with the index of each in place of any `#`.
Bracketed ← {"⟨" ∾ ("," Join 𝕩) ∾ "⟩"}
Numbered ← {(↕≠𝕩) {(•Repr 𝕨) Join '#' Split 𝕩}¨ 𝕩}
# Whether the string 𝕨 contains the string 𝕩.
Holds ← {∨´ 𝕩 ⍷ 𝕨∾' '¨𝕩}

# Whether 𝕩 is a list of characters. An empty list is one.
IsText ← {1==𝕩 ? ∧´2=•Type¨𝕩 ; 0}
# Whether 𝕩 is an array that starts with a character, which is told at once for any length.
Lettered ← {0=•Type 𝕩 ? 0<≠⥊𝕩 ? 2=•Type ⊑𝕩 ; 0}

# 𝔽, as a step of ours that may fall between two of the user's calls, and must leave no trace for C.
_aside ← {•platform.os≡"windows" ? •Import "last-error.bqn" ; {_preserved ⇐ {𝔽}}}._preserved

# 𝔽, run once for each different 𝕩. A loop asks for the same each time, which takes no hashing.
_memo ← {
  f ← 𝕗
  last ← value ← known ← ⟨⟩ •HashMap ⟨⟩
  Find ← {
    found ← known known.Get 𝕩 ⋄ found≢known ? found ;
    𝕩 known.Set made ← F _aside 𝕩
    made
  }
  {𝕩≡last ? value ; value ↩ Find 𝕩 ⋄ last ↩ 𝕩 ⋄ value}
}
# Stands for the function that `𝔽 𝕩` gives, and makes it at its first call.
_lazy ← {Make _𝕣 from:
  G ← {g ↩ Make _aside from ⋄ 𝕨 G 𝕩} _surfaced
  {𝕨 G 𝕩}
}
