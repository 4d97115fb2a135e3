# Numbers that •FFI has no type for: 128-bit integers, and floats of 16, 80 and 128 bits.

⟨AsSigned, Codec, FromBits, FromParts, ToBits, ToParts, word⟩ ← •args

Huge ← {𝕊 code:
  kind⇐"huge" ⋄ plain⇐0 ⋄ align⇐size⇐16 ⋄ signed⇐'i'=⊑code ⋄ Type⇐"[2]u64:i32"˙
  In ⇐ {<˘2‿2⥊⌽AsSigned 4 ToParts𝕩}
  Out ⇐ {signed FromParts ⌽word|∾𝕩}
}
# An IEEE format, by the bits in its exponent and fraction, and whether it stores the leading 1.
Float ← {𝕊 size‿exponent‿fraction‿explicit:
  kind⇐"float" ⋄ plain⇐0 ⋄ size⇐ ⋄ align⇐size ⋄ Type⇐((size=2)⊑"[2]u64:i32"‿"u16")˙
  top ← 1-˜2⋆exponent ⋄ bias ← ⌊top÷2
  Scale ← {h←⌊𝕩÷2 ⋄ (2⋆𝕩-h)×𝕨×2⋆h}
  Out ⇐ {
    b ← {size=2 ? 16 ToBits⋈𝕩 ; 32 ToBits word|∾𝕩}𝕩
    e ← ⊑exponent FromBits exponent↑(fraction+explicit)↓b
    digits ← (e>0)∾⌽fraction↑b ⋄ terms ← digits×2⋆-↕≠digits
    m ← (+´53↑terms)++´53↓terms
    (1-2×(fraction+explicit+exponent)⊑b)×{e=top ? (∨´1↓digits)⊑∞‿(0÷0) ; m=0 ? 0 ; m Scale ¯2000⌈2000⌊(1⌈e)-bias}
  }
  In ⇐ {
    x ← |(Codec"f64").In𝕩
    power ← {(x=0)∨¬x<∞ ? 0 ; p←⌊2⋆⁼x ⋄ (1-bias)⌈p+(2≤x Scale-p)-1>x Scale-p}
    whole ← {r←⌊𝕩 ⋄ r+(0.5<𝕩-r)∨(0.5=𝕩-r)∧2|r}(x Scale-power)×2⋆fraction
    # Rounding may carry into the next power of two.
    carry ← whole≥2⋆fraction+1 ⋄ whole÷↩1+carry
    e ← (whole≥2⋆fraction)×power+carry+bias
    {𝕊: e↩top ⋄ whole↩(2⋆fraction)×1+0.5×x≠x}⍟((¬x<∞)∨e≥top)@
    b ← ((fraction+explicit) ToBits⋈whole)∾(exponent ToBits⋈e)∾(𝕩<0)∨¯∞=÷𝕩
    {size=2 ? ⊑16 FromBits b ; <˘2‿2⥊AsSigned 32 FromBits 128↑b}
  }
}
{
  "f80": Float 16‿15‿63‿1 ;
  "f128": Float 16‿15‿112‿0 ;
  "f16": Float 2‿5‿10‿0 ;
  "bf16": Float 2‿8‿7‿0 ;
  Huge𝕩
}
