⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨Whole, ToParts, FromParts, ToHalves, SignedOfHalves, UnsignedOfHalves⟩ ← Part "values/integers"
ones ← 1-˜2⋆32

3 Is 0‿4 Whole 3
"an integer from 0 to 3, got 4" 0‿4⊸Whole _fails 4
"got 0.5" 0‿4⊸Whole _fails 0.5

⟨ones‿ones, 1‿5, 7‿8⟩ Is 2⊸ToParts¨ ⟨¯1, 5+2⋆32, 7‿8⟩
"its 2 parts of 32 bits" 2⊸ToParts _fails 1‿2‿3
⟨¯1, ones‿ones⟩ Is 1‿0 FromParts¨ <ones‿ones
⟨1-˜2⋆53, 2097152‿0⟩ Is 0⊸FromParts¨ ⟨2097151‿ones, 2097152‿0⟩

⟨¯1‿0, ¯2‿¯1⟩ Is ToHalves¨ ones‿¯2
⟨5, ones, ¯2, 4292870144‿0⟩ Is SignedOfHalves¨ ⟨5‿0, ¯1‿0, ¯2‿¯1, 0‿¯2097152⟩
⟨5, 2⋆32, ones∾ones-1⟩ Is UnsignedOfHalves¨ ⟨5‿0, 0‿1, ¯2‿¯1⟩
