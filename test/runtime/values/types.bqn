⟨Part, Is⟩ ← •Import "../check.bqn"
⟨Deepest, TypeOf⟩ ← Part "values/types"
Spelt ← {(TypeOf 𝕩).Spell 𝕨}
Traits ← {⟨size, direct, plain, flat⟩ ← TypeOf 𝕩 ⋄ size‿direct‿plain‿flat}

⟨8‿1‿1‿1, 16‿0‿0‿1, 24‿1‿0‿0, 16‿0‿0‿1⟩ Is Traits¨ "{point}"‿"{padded}"‿"{tally}"‿"f80"

"{[2]i64,*}" Is 0‿0‿0 Spelt "{tally}"
"{{u64:i32,u64:i32},*{f32,f32}}" Is 1‿0‿1 Spelt "{tally}"
"[2]f64"‿"{f64,f64}" Is ⟨0‿0‿0, 0‿1‿0⟩ Spelt¨ <"[2]f64"
"{{u64:i32}}" Is 0‿0‿0 Spelt "{flags}"

# A type that points to itself is followed only so far.
8 Is +´'{'=1↓Deepest 0‿0‿"*{link}"
# A pointer to a large union is typed, also as a member.
9000 Is +´"u64"⍷Deepest 0‿0‿"*[9000]bits"
2000 Is +´"u64"⍷Deepest 0‿0‿"**[2000]bits"
