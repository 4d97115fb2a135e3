⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨I32, Mul32, Quotient, Remainder, Power, I64, U64, Add64, Mul64, Xor64⟩ ← c ← Part "macros/arithmetic"
⟨_quotient64, _shifted, _order, Real, Single, Truncated⟩ ← c
ones ← 1-˜2⋆32
most ← ones‿ones

⟨-2⋆31, ¯1⟩ Is I32¨ ⟨2⋆31, ones⟩
1 Is ones Mul32 ones
¯3‿¯1‿¯3‿1 Is ∾¯7‿7 (Quotient∾Remainder)¨ 2‿¯2
"division by zero" 1⊸Quotient _fails 0
"from 0 to 31" 32⊸Power _fails 32

⟨most, ¯1⟩ Is ⟨U64 ¯1, I64 most⟩
0 Is U64 most Add64 1
1 Is U64 most Mul64 most
⟨ones∾ones-5⟩ Is ⟨U64 ¯1 Xor64 5⟩
1431655765‿1431655765 Is U64 most 0 _quotient64 3
⟨ones, ¯1⟩ Is ⟨U64 most 0 _shifted 2⋆32, I64 (2⋆31‿¯∞) 1 _shifted 2⋆63⟩
1‿¯1 Is ⟨(2⋆31‿¯∞) 0 _order 1, (2⋆31‿¯∞) 1 _order 1⟩

⟨2⋆63, -2⋆63⟩ Is 0‿1 Real¨ <2⋆31‿¯∞
⟨2⋆24, 0.5⟩ Is Single¨ ⟨1+2⋆24, 0.5⟩
⟨¯2, 4194304‿0⟩ Is Truncated¨ ⟨¯2.9, 2⋆54⟩
