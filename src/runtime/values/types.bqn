# What a type code (see src/bind/codes.ts) stands for, and how •FFI spells it.
#
# A type is a namespace. Each has:
#   kind, size, align
#   Spell    its •FFI type, for 𝕩 ⟨exact, byValue, depth⟩. An exact one loses no bits of a 64-bit
#            integer, and pointers are typed `depth` deep
#   Blank    its zero value for •FFI; of the exact type if 𝕩 is 1
#   direct   whether users' values suit the type that is not exact, as they are
#   plain    whether what •FFI reads from the exact type is users' value already
#   flat     whether it holds no pointer

⟨scalars, HasRow, RowOf, IsFunction, IsRecord, TypeOf, Unit, Deepest, Typed, Exact⟩⇐
⟨char, table⟩ ← •Import "../settings.bqn"
⟨lf, Cut, Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨null⟩ ← •Import "../base/pointers.bqn"

# The type table (see src/bind/type-rows.ts).
Rows ← {𝕊:
  rows ← ' '⊸Cut¨ 1↓¯1↓lf Split table
  (⊑¨rows) •HashMap 1⊑¨rows
} _memo
HasRow ← {(Rows @).Has 𝕩}
RowOf ← {' ' Split (Rows @).Get 𝕩}

IsFunction ← {("fn"≡2↑𝕩) ∨ "{fn#"≡4↑𝕩}
# Whether the code 𝕩, which is no function's, is a struct or a union.
IsRecord ← {"{"≡1↑𝕩}

scalars ← "i8"‿"u8"‿"i16"‿"u16"‿"i32"‿"u32"‿"f32"‿"f64"
halves ← "u64:i32"
Braced ← {"{" ∾ ("," Join 𝕩) ∾ "}"}

# A type without parts. `name` and `whole` are its •FFI types: the usual one, and the exact one.
Leaf ← {𝕊 kind‿size‿name‿whole‿zero:
  kind‿size‿name ⇐
  align ⇐ 1⌈size
  direct ⇐ kind≢"wide"
  plain ⇐ direct ∧ name≡whole
  flat ⇐ 1
  Spell ⇐ {(⊑𝕩) ⊑ name‿whole}
  Blank ⇐ {𝕩∨name≡whole ? zero ; 0}
}
Scalar ← {Leaf ⟨"scalar", 8÷˜•ParseFloat 1↓𝕩, 𝕩, 𝕩, 0⟩}
void ← Leaf ⟨"void", 0, "", "", @⟩

Reference ← {𝕊 element:
  element ⇐
  kind ⇐ "pointer"
  align ⇐ size ⇐ 8
  direct ⇐ plain ⇐ 1
  flat ⇐ 0
  Spell ⇐ {
    𝕊 ·‿·‿depth: depth>0 ? pointee ← TypeOf element ⋄ (0<pointee.size) ∧ pointee.size≤2⋆20 ?
      '*' ∾ pointee.Spell 0‿0‿(depth-1) ;
    "*"
  }
  Blank ⇐ null˙
}

# CBQN's versions disagree on `[n]u64:i32`, and on small arrays by value, so those become structs.
Array ← {𝕊 count‿element:
  count‿element ⇐
  kind ⇐ "array"
  ⟨align, direct, plain, flat⟩ ⇐ item ← TypeOf element
  size ⇐ count×item.size
  Spell ⇐ {𝕊 ·‿byValue‿·:
    one ← item.Spell 𝕩
    (one≡halves) ∨ byValue∧size≤64 ? Braced count⥊<one ;
    ∾⟨"[", •Repr count, "]", item.Spell 𝕩⟩
  }
  Blank ⇐ {count⥊<item.Blank 𝕩}
}

# `fields` are the members, as ⟨name, offset, code⟩, and `stored` is what the value is made of.
Struct ← {𝕊 title‿size‿align‿fields‿stored:
  title‿size‿align‿fields ⇐
  kind ⇐ "record"
  sized ← {0<(TypeOf ¯1⊑𝕩).size}¨⊸/ stored
  names ⇐ ⊑¨sized
  codes ⇐ ¯1⊑¨sized
  parts ← TypeOf¨ codes
  unpadded ← ¬⊑(<"-")∊names
  direct ⇐ unpadded ∧´ {𝕩.direct}¨ parts
  plain ⇐ unpadded ∧´ {𝕩.plain}¨ parts
  flat ⇐ ∧´ {𝕩.flat}¨ parts
  Spell ⇐ {𝕊 how: Braced {𝕩.Spell how}¨ parts} _memo
  Blank ⇐ {𝕊 exact: {𝕩.Blank exact}¨ parts}
}
# A union, or a struct with bit-fields or packing, is stored as chunks that only keep its bytes.
Record ← {
  row ← RowOf 𝕩
  size‿align ← •ParseFloat¨ 2↑row
  fields ← ':'⊸Split¨ 3↓row
  Struct ⟨𝕩, size, align, fields, {"struct"≡2⊑row ? fields ; ⟨⟨"chunks", 2⊑row⟩⟩}⟩
}
Complex ← {
  ⟨size, align⟩ ← TypeOf 𝕩
  fields ← ⟨"re"‿"0"‿𝕩, ⟨"im", •Repr size, 𝕩⟩⟩
  Struct ⟨"a complex number", 2×size, align, fields, fields⟩
}

TypeOf ← {
  ⊑(<𝕩)∊scalars ? Scalar 𝕩 ;
  𝕊 "char": Scalar char ;
  ⊑(<𝕩)∊"i64"‿"u64" ? Leaf ⟨"long", 8, 𝕩, halves, 0‿0⟩ ;
  (⊑(<𝕩)∊""‿"void") ∨ IsFunction 𝕩 ? void ;
  𝕊 "a": Leaf ⟨"any", 8, 𝕩, 𝕩, 0⟩ ;
  𝕊 "bits": Leaf ⟨"bits", 8, halves, halves, 0‿0⟩ ;
  𝕊 "str": Reference "char" ;
  '*'=⊑𝕩 ? Reference 1↓𝕩 ;
  '['=⊑𝕩 ? Array •ParseFloat⌾⊑ ']' Cut 1↓𝕩 ;
  '<'=⊑𝕩 ? Complex 1↓𝕩 ;
  '{'=⊑𝕩 ? Record 1↓¯1↓𝕩 ;
  "f16"≡¯3↑𝕩 ? Leaf ⟨"wide", 2, "u16", "u16", 0⟩ ;
  Leaf ⟨"wide", 16⟩ ∾ (2⥊<Braced halves‿halves) ∾ <2⥊<0‿0
} _memo

# What a list for a pointer to 𝕩 holds: bytes, where C says void or char.
Unit ← {(𝕩≡"void")∨𝕩≡"char" ? "u8" ; 𝕩}

# The •FFI type with pointers followed as far as keeps it small, so that linked types stay cheap.
# One that is itself a pointer is always followed, and an array that is written out counts for little.
Deepest ← {𝕊 exact‿byValue‿code:
  At ← {(TypeOf code).Spell exact‿byValue‿𝕩}
  Weight ← {(≠𝕩) - (≠halves)×+´(','∾halves)⍷𝕩}
  least ← "*"≡1↑code
  most ← 4000 + Weight At least
  (At least) {𝕩≤8 ? deeper ← At 𝕩 ⋄ (deeper≢𝕨) ∧ most≥Weight deeper ? deeper 𝕊 𝕩+1 ; 𝕨} least+1
} _memo
# The pointer 𝕩 as users get one to the type 𝕨; and as one that reads and writes every bit.
Typed ← {𝕩.Cast 1↓Deepest 0‿0‿('*'∾𝕨)}
Exact ← {𝕩.Cast Deepest 1‿0‿𝕨}
