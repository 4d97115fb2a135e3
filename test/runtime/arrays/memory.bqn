⟨Part, Is⟩ ← •Import "../check.bqn"
⟨Allocate, Lending, Room⟩ ← Part "arrays/memory"
⟨Address, Offset⟩ ← Part "base/pointers"

p ← Allocate 100‿256
0 Is 256|1⊑Address p
(100⥊0) Is (p.Cast "u8").Read¨ ↕100

# Memory that a result points into is not given out again by the next call.
line ← Lending ⊑⟨{
  room ← 1‿1 Room 16
  (room.Cast "u8").Write 𝕩
  room Offset 0
}⟩
first ← Line 7
others ← {𝕊: Allocate 16‿1}¨ ↕10
⟨7, 0⟩ Is ⟨first.Read 0, ⊑(<Address first)∊Address¨ others⟩
