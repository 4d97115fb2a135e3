⟨Part, Is⟩ ← •Import "../check.bqn"
⟨Allocate, Lender, Returning, RoomOf⟩ ← Part "arrays/memory"
⟨Address, At⟩ ← Part "base/pointers"

p ← Allocate 100‿256
0 Is 256|1⊑Address p
(100⥊0) Is (p.Cast "u8").Read¨ ↕100

# Memory that an answer points into is not given out again during the next 16 such answers.
room‿lend ← ⟨RoomOf 1‿1, Lender @⟩
line ← 1‿0 Lend ⊑⟨{
  piece ← (Room 16).Cast "u8"
  piece.Write 𝕩
  Returning ⟨At piece⟩
  piece
}⟩
answers ← Line¨ ↕17
others ← {𝕊: Allocate 16‿1}¨ ↕10
⟨↕17, 0⟩ Is ⟨{𝕩.Read 0}¨ answers, ∨´answers∊○(At¨)others⟩
