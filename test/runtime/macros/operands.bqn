⟨Part, Is, _fails⟩ ← •Import "../check.bqn"
⟨Number, As, Truth, Widened, Operator, ExtraType⟩ ← Part "macros/operands"
Literal ← Number 6⊸⋈

0‿2‿5‿0‿3 Is ⊑∘Literal¨ ⟨7, 2⋆31, 0.5, 'a', 2⋆31‿0⟩
"expected a number" Literal _fails "abc"
⟨1-˜2⋆32, ¯1⟩ Is 1‿2 As¨ <5‿¯1.5
0‿1‿1 Is Truth¨ 6⊸⋈¨ 0‿0.5‿""

Apply ← {name 𝕊 a‿b: f ← Operator name ⋄ (Literal a) F Literal b}
⟨0‿3, 5‿3.75⟩ Is "/"⊸Apply¨ ⟨7‿2, 7.5‿2⟩
⟨0, -2⋆31⟩ Is "+" Apply ⟨1-˜2⋆31, 1⟩
0‿1 Is "<" Apply ⟨¯1, 2⋆40⟩
"needs integers" "%"⊸Apply _fails 0.5‿2

⟨5‿1, 6‿"text"⟩ Is 0‿0.5⊸Widened¨ ⟨6‿1, 6‿"text"⟩
"i32"‿"f64"‿"str" Is ExtraType¨ 6⊸⋈¨ 1‿0.5‿"abc"
