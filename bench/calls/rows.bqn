# Times pairs of functions that give the same value: one by hand-written •FFI, and one through bindings.

⟨Row, Calls, Report⟩⇐

rows ← ⟨⟩
# 𝕩 is ⟨name, limit, hand-written, ours⟩.
Row ← {rows ∾↩ <𝕩}
# The same for small calls: 20,000 of them, each given its index.
Calls ← {𝕊 name‿limit‿a‿b: Row ⟨name, limit, {𝕊: A¨↕2e4}, {𝕊: B¨↕2e4}⟩}

Seconds ← {
  start ← •MonoTime @
  𝕏 @
  (•MonoTime @) - start
}
# Prints a line for each row: its name, its limit, and the least time of each side in 𝕩 turns.
Report ← {𝕊 turns:
  {𝕊 name‿limit‿a‿b:
    (name∾": the results differ") ! (A @) ≡ B @
    least ← ⌊´{𝕊: Seconds¨ a‿b}¨ ↕turns
    •Out name ∾ ∾(@+9)⊸∾∘•Repr¨ limit∾1e6×least
  }¨ rows
}
