⟨Part, Is⟩ ← •Import "../check.bqn"
⟨Conversions⟩ ← Part "values/wide"
RoundTrip ← {code 𝕊 values: In‿Out ← Conversions code ⋄ Out∘In¨ values}
Bits ← {code 𝕊 x: (⊑Conversions code) {𝕎𝕩} x}

doubles ← ⟨0, 1, ¯0.1, 3e300, 5e¯324, ∞⟩
{doubles Is 𝕩 RoundTrip doubles}¨ "f80"‿"f128"
15360‿49152‿31744 Is "f16"⊸Bits¨ 1‿¯2‿1e6
16256 Is "bf16" Bits 1
2048‿2052 Is "f16" RoundTrip 2049‿2051
⟨¯1, 1‿2‿3‿4⟩ Is "i128" RoundTrip ⟨¯1, 1‿2‿3‿4⟩
