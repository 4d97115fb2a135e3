# A codec carries one type between BQN and C. It is made from a type code (see src/bind/codes.ts):
#   size, align   in bytes
#   In, Out       BQN value to what •FFI takes, checking it; and back. `plain` when Out does nothing
#   Type          the •FFI type, with pointers typed to depth 𝕩; with 𝕨=1, one that loses no bits

Rows ← {𝕊: r←' '⊸Cut¨1↓¯1↓lf Split table ⋄ (⊑¨r)•HashMap 1⊑¨r}_memo
RowOf ← {' 'Split(Rows@).Get𝕩}

scalars ← "i8"‿"u8"‿"i16"‿"u16"‿"i32"‿"u32"‿"f32"‿"f64"
Scalar ← {𝕊 code:
  kind⇐"scalar" ⋄ plain⇐1 ⋄ name⇐char⍟("char"⊸≡)code ⋄ Out⇐⊢ ⋄ Type⇐name˙
  bits←•ParseFloat 1↓name ⋄ align⇐size⇐bits÷8 ⋄ signed⇐'i'=⊑name ⋄ span←2⋆bits
  # C converts a negative int for an unsigned parameter, and a byte has no firm sign.
  range ← span×⟨¯0.5×signed∨size≠2, 1-0.5×signed∧size>1⟩
  Wrap ⇐ {o←signed×span÷2 ⋄ (span|𝕩+o)-o}
  In ⇐ {'f'=⊑name ? 1=•Type𝕩 ? 𝕩 ; 'f'=⊑name ? "a number" Expected 𝕩 ; Wrap range Whole -⟜@⍟((size=1)∧2=•Type)𝕩}
  # A whole list at once. Characters count as their code points.
  Many ⇐ {
    IsText𝕩 ? ∧´𝕩<@+span⌊1114111 ? Wrap𝕩-@ ;
    IsText𝕩 ? !"a character is too large for a byte; encode the text with •ToUTF8" ;
    ∧´1=•Type¨𝕩 ? 'f'=⊑name ? 𝕩 ;
    ∧´1=•Type¨𝕩 ? (𝕩≡⌊𝕩)∧((⊑range)≤⌊´𝕩)∧(1⊑range)>⌈´𝕩 ? Wrap⍟(((span×1-signed÷2)≤⌈´)∨(-signed×span÷2)>⌊´)𝕩 ;
    In¨𝕩
  }
}
Long ← {𝕊 code:
  kind⇐"long" ⋄ plain⇐0 ⋄ align⇐size⇐8 ⋄ signed⇐'i'=⊑code
  Type ⇐ {𝕨⊑code‿"u64:i32"}
  In ⇐ {⌽AsSigned 2 ToParts 𝕩}
  Out ⇐ {signed FromParts ⌽word|𝕩}
}
# Eight bytes that are never looked into.
bits ← {kind⇐"bits" ⋄ plain⇐1 ⋄ align⇐size⇐8 ⋄ Type⇐"u64:i32"˙ ⋄ Out⇐⊢
  In ⇐ {⟨2⟩≡≢𝕩 ? (¯0.5‿0.5×word)⊸Whole¨𝕩 ; "a value that came from C or ffi.View" Expected 𝕩}
}
void ← {kind⇐"void" ⋄ plain⇐1 ⋄ size⇐0 ⋄ align⇐1 ⋄ Type⇐""˙ ⋄ In⇐Out⇐⊢}

Array ← {𝕊 count‿element:
  kind⇐"array" ⋄ count‿element⇐ ⋄ e←Codec element ⋄ size⇐count×e.size ⋄ plain⇐e.plain ⋄ align⇐e.align
  Type ⇐ {∾⟨"[",•Repr count,"]",𝕨 e.Type𝕩⟩}
  Out ⇐ e.Out¨⍟(¬plain)
  In ⇐ {
    (e.kind≡"scalar")∧IsText𝕩 ? t←•ToUTF8⍟(element≡"char")𝕩 ⋄ count≥≠t ? count↑e.Many t ;
    1≤=𝕩 ? count=≠𝕩 ? e Each 𝕩 ;
    ("a list of "∾•Repr count) Expected 𝕩
  }
}
# A struct is the list of its fields. Those named "-" are padding, which the value leaves out.
Struct ← {𝕊 title‿size‿align‿fields‿stored:
  kind⇐"record" ⋄ size‿align‿fields⇐
  names‿parts ← ⟨⊑¨, Codec∘(¯1⊸⊑)¨⟩{𝕎𝕩}¨<{0<(Codec ¯1⊑𝕩).size}¨⊸/stored
  real ← "-"⊸≢¨names
  plain ⇐ ∧´real∧{𝕩.plain}¨parts
  Types ← {𝕊 mode‿depth: "{"∾(","Join{mode 𝕩.Type depth}¨parts)∾"}"}_memo
  Type ⇐ Types∘⋈
  Out ⇐ {real/parts{𝕨.Out𝕩}¨𝕩}⍟(¬plain)
  Checks ← {𝕨.In _within_ (("field "∾𝕩)˙)}
  ins ← real/parts Checks¨names
  blank ← real{𝕨 ? 0 ; 𝕩.size⥊0}¨parts
  In ⇐ {
    1≤=𝕩 ? (≠ins)=≠𝕩 ? (ins{𝕎𝕩}¨<˘⍟(1<=)𝕩)⌾(real⊸/)blank ;
    (∾⟨title," as a list of ",•Repr≠ins," (",", "Join real/names,")"⟩) Expected 𝕩
  }
}
# A union, or a struct with bit-fields or packing, is stored as chunks that only keep its bytes.
Record ← {𝕊 name:
  "function"≡2⊑RowOf name ? void ;
𝕊 name:
  row ← RowOf name ⋄ size‿align ← •ParseFloat¨2↑row ⋄ form ← 2⊑row
  fields ← ':'⊸Split¨3↓row
  Struct ⟨name, size, align, fields, {form≡"struct" ? fields ; ⋈"chunks"‿form}⟩
}

Callback ← {𝕊: !"a BQN function can be passed to C only in bindings generated with --shim"}
Reference ← {𝕊 code:
  kind⇐"pointer" ⋄ plain⇐1 ⋄ align⇐size⇐8 ⋄ Out⇐⊢ ⋄ text←code≡"str"
  element ⇐ text⊑⟨1↓code,"char"⟩
  Type ⇐ {𝕩=0 ? "*" ; e←Codec element ⋄ (0<e.size)∧e.size≤2⋆20 ? '*'∾0 e.Type𝕩-1 ; "*"}
  In ⇐ {
    6=•Type𝕩 ? 𝕩 ;
    3=•Type𝕩 ? (element≡"fn")∨"{fn#"≡4↑element ? element Callback 𝕩 ;
    0=•Type𝕩 ? 0<(Codec Unit element).size ? (Unit element) Store Encode⍟(text∧IsText)𝕩 ;
    (𝕩≡@)∨𝕩≡0 ? null ;
    ((0<(Codec Unit element).size)⊑⟨"a pointer",text⊑"a list or a pointer"‿"a string or a pointer"⟩) Expected 𝕩
  }
}
# What a list for a pointer holds: bytes, where C says void or char.
Unit ← {(𝕩≡"void")∨𝕩≡"char" ? "u8" ; 𝕩}

Codec ← {
  ⊑(<𝕩)∊scalars∾<"char" ? Scalar𝕩 ;
  (𝕩≡"i64")∨𝕩≡"u64" ? Long𝕩 ;
  ⊑(<𝕩)∊""‿"void"‿"fn" ? void ;
  𝕩≡"bits" ? bits ;
  (𝕩≡"str")∨'*'=⊑𝕩 ? Reference𝕩 ;
  '['=⊑𝕩 ? Array •ParseFloat⌾⊑']'Cut 1↓𝕩 ;
  '<'=⊑𝕩 ? e←Codec 1↓𝕩 ⋄ f←⟨"re"‿"0","im"⋈•Repr e.size⟩∾¨<⋈1↓𝕩 ⋄ Struct⟨"a complex number",2×e.size,e.align,f,f⟩ ;
  '{'=⊑𝕩 ? Record 1↓¯1↓𝕩 ;
  (LoadWide@){𝕎𝕩}𝕩
}_memo

# The •FFI type with pointers followed as far as keeps it small, so that linked types stay cheap.
Deepest ← {𝕊 mode‿code:
  c ← Codec code ⋄ t ← mode c.Type 0 ⋄ most ← 4000+≠t
  t {𝕩≤8 ? u←mode c.Type𝕩 ⋄ (u≢𝕨)∧most≥≠u ? u 𝕊 𝕩+1 ; 𝕨} 1
}_memo
Typed ← {𝕩.Cast 1↓Deepest 0⋈'*'∾𝕨}
Exact ← {𝕩.Cast Deepest 1‿𝕨}
Each ← {
  𝕨.kind≡"scalar" ? 𝕨.Many⥊𝕩 ;
  (𝕨.kind≡"record")∧1==𝕩 ? ∨´1=•Type¨𝕩 ? "a list of structs, with even a single one inside ⟨⟩" Expected 𝕩 ;
  𝕨.In¨<˘⍟(1<=)𝕩
}
Peek ← {(Codec𝕨).Out (𝕨 Exact 𝕩).Read 0}
Poke ← {code‿p 𝕊 value: (code Exact p).Write (Codec code).In value}
Room ← {c←Codec𝕨 ⋄ Temporary⟨𝕩×c.size, c.align⌈⌈´(0=|⟜c.size)⊸/1‿32‿64⟩}
# Copies a list to temporary memory, with a zero element after it.
Store ← {code 𝕊 list:
  c ← Codec code ⋄ values ← c Each ⥊⍟(0==)list ⋄ n ← ≠values ⋄ p ← code Room n+1
  {c.kind≡"scalar" ? (CopyIn c.name){𝕎𝕩}⟨p,values,n×c.size⟩ ; (↕n) (code Exact p).Write¨ values}
  p
}
Load ← {code‿n 𝕊 p:
  c ← Codec code
  c.kind≡"scalar" ? (CopyOut c.name){𝕎𝕩}⟨n⥊0,p,n×c.size⟩ ;
code‿n 𝕊 p:
  (Codec code).Out¨ (code Exact p).Read¨ ↕n
}
