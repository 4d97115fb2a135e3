# UTF-16, in which a character past U+FFFF is a pair of "surrogates" that hold 10 bits each.

⟨ToUnits, FromUnits⟩⇐

high ← 55296
low ← 56320
past ← 65536

# The code points 𝕩 as units.
ToUnits ← {
  paired ← 𝕩≥past
  counts ← 1+paired
  points ← counts/𝕩
  second ← (counts/paired) ∧ ⊒/counts
  first ← «second
  (points×¬first∨second) + (first×high+⌊1024÷˜points-past) + second×low+1024|points
}

# The units 𝕩 as code points. A surrogate that is in no pair stays as it is.
FromUnits ← {
  From ← {(𝕨≤𝕩) ∧ 𝕩<𝕨+1024}
  first ← (high From 𝕩) ∧ «low From 𝕩
  joined ← past + (1024×𝕩-high) + («𝕩)-low
  (¬»first) / 𝕩+first×joined-𝕩
}
