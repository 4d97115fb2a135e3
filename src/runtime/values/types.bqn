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
#   simple   whether it holds only numbers of •FFI's own, so that nothing else has the form of its value
#
# The runtime has codes of its own: "text" is "str" that leaves UTF-8 as it is, and see `Wary` and `Passed`.

⟨scalars, HasRow, RowOf, IsFunction, IsRecord, TypeOf, IsNumeric, Unit, IsListable, AsBytes, Wary, Passed, PointersOf, Reach⟩⇐
⟨Deepest, Caster, CasterTo, Typed⟩⇐
⟨char, compat, table⟩ ← •Import "../settings.bqn"
⟨lf, Cut, Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨Bound⟩ ← •Import "../base/system.bqn"
⟨null, IsUtf8⟩ ← •Import "../base/pointers.bqn"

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
# 𝕨 is 0 if •FFI would take values that C cannot.
Leaf ← {
  kind‿size‿name‿whole‿zero ← 𝕩
  kind‿size‿name ⇐
  align ⇐ 1⌈size
  direct ⇐ 𝕨 ⊣ kind≢"wide"
  plain ⇐ (kind≢"wide") ∧ name≡whole
  flat ⇐ 1
  simple ⇐ kind≡"scalar"
  Spell ⇐ {(⊑𝕩) ⊑ name‿whole}
  Blank ⇐ {𝕩∨name≡whole ? zero ; 0}
}
Scalar ← {𝕨 Leaf ⟨"scalar", 8÷˜•ParseFloat 1↓𝕩, 𝕩, 𝕩, 0⟩}
void ← Leaf ⟨"void", 0, "", "", @⟩

AsBytes ← {∧´⥊𝕩<@+256 ? 𝕩 ; !"a character is too large for a byte; encode the text with •ToUTF8"}
# `Encode` gives the bytes of a string that stands for it.
Reference ← {encode 𝕊 element:
  element‿encode ⇐
  kind ⇐ "pointer"
  align ⇐ size ⇐ 8
  direct ⇐ plain ⇐ 1
  simple ⇐ flat ⇐ 0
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
  ⟨align, direct, plain, flat, simple⟩ ⇐ item ← TypeOf element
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
  chunked ⇐ stored≢fields
  sized ← {0<(TypeOf ¯1⊑𝕩).size}¨⊸/ stored
  names ⇐ ⊑¨sized
  codes ⇐ ¯1⊑¨sized
  parts ← TypeOf¨ codes
  unpadded ← ¬⊑(<"-")∊names
  direct ⇐ unpadded ∧´ {𝕩.direct}¨ parts
  plain ⇐ unpadded ∧´ {𝕩.plain}¨ parts
  simple ⇐ (¬chunked) ∧´ {𝕩.simple}¨ parts
  flat ⇐ ∧´ {(TypeOf 2⊑𝕩).flat}¨ fields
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

# The code by which to read a value of the code 𝕩 from bytes that may be another's, as in a union.
# They may make a signalling NaN, on which CBQN crashes, so each double is read by its halves.
Wary ← {(𝕩≡"f64") ∨ ⊑(1↑𝕩)∊"[<{" ? '?'∾𝕩 ; 𝕩}
# The code by which to pass such a value, so that •FFI itself copies the strings in it.
Passed ← {𝕩≡"str" ? "!str" ; IsRecord 𝕩 ? ¬(TypeOf 𝕩).flat ? ¬⊑(<"")∊(TypeOf 𝕩).names ? '!'∾𝕩 ; 𝕩}
# The array or record type 𝕩, with 𝔽 applied to the codes of its parts.
_throughout ← {
  𝕩.kind≡"array" ? Array ⟨𝕩.count, 𝔽 𝕩.element⟩ ;
  𝕩.chunked ? 𝕩 ;
  Struct ⟨𝕩.title, 𝕩.size, 𝕩.align⟩ ∾ 2⥊<𝔽⌾(2⊸⊑)¨ 𝕩.fields
}

TypeOf ← {
  ⊑(<𝕩)∊scalars ? Scalar 𝕩 ;
  𝕊 "char": Scalar char ;
  ⊑(<𝕩)∊"i64"‿"u64" ? Leaf ⟨"long", 8, 𝕩, halves, 0‿0⟩ ;
  (⊑(<𝕩)∊""‿"void") ∨ IsFunction 𝕩 ? void ;
  𝕊 "a": Leaf ⟨"any", 8, 𝕩, 𝕩, 0⟩ ;
  𝕊 "bits": Leaf ⟨"bits", 8, halves, halves, 0‿0⟩ ;
  𝕊 "bool": 0 Scalar "i8" ;
  𝕊 "str": (compat ⊑ •ToUTF8‿asBytes) Reference "char" ;
  𝕊 "text": (compat ⊑ ⟨•ToUTF8⍟(¬IsUtf8), asBytes⟩) Reference "char" ;
  '*'=⊑𝕩 ? asBytes Reference 1↓𝕩 ;
  𝕊 "?f64": Leaf ⟨"long", 8, "f64", halves, 0‿0⟩ ;
  𝕊 "!str": Leaf ⟨"string", 8, "*u8:c8", "*u8:c8", null⟩ ;
  '?'=⊑𝕩 ? Wary _throughout TypeOf 1↓𝕩 ;
  '!'=⊑𝕩 ? Passed _throughout TypeOf 1↓𝕩 ;
  '['=⊑𝕩 ? Array •ParseFloat⌾⊑ ']' Cut 1↓𝕩 ;
  '<'=⊑𝕩 ? Complex 1↓𝕩 ;
  '{'=⊑𝕩 ? Record 1↓¯1↓𝕩 ;
  "f16"≡¯3↑𝕩 ? Leaf ⟨"wide", 2, "u16", "u16", 0⟩ ;
  Leaf ⟨"wide", 16⟩ ∾ (2⥊<Braced halves‿halves) ∾ <2⥊<0‿0
} _memo

IsNumeric ← {⊑(<(TypeOf 𝕩).kind)∊"scalar"‿"long"}
# What a list for a pointer to 𝕩 holds: bytes, where C says void or char.
Unit ← {(𝕩≡"void")∨𝕩≡"char" ? "u8" ; 𝕩}
IsListable ← {0<(TypeOf Unit 𝕩).size}

# The offsets in a value of the code 𝕩 of its pointers to data, a union's members included.
PointersOf ← {
  type ← TypeOf 𝕩
  {
    type.flat ? ⟨⟩ ;
    type.kind≡"pointer" ? (¬IsFunction type.element) / ⟨0⟩ ;
    type.kind≡"array" ? ⥊((TypeOf type.element).size×↕type.count) +⌜ PointersOf type.element ;
    ⍷∾{𝕊 ·‿at‿code: (•ParseFloat ⊑'.' Cut at) + PointersOf code}¨ type.fields
  }
} _memo

# The codes that those point to, and those of a flexible array member.
Pointees ← {
  type ← TypeOf 𝕩
  {
    type.flat ? ⟨⟩ ;
    type.kind≡"pointer" ? (¬IsFunction type.element) / ⟨type.element⟩ ;
    type.kind≡"array" ? Pointees type.element ;
    ⍷∾Pointees∘(2⊸⊑)¨ type.fields
  }
} _memo
# How far the pointers in a value of the code 𝕩 lead: 0 if it has none, 1 to plain data, or 2 to further pointers.
Reach ← {0⌈´1+0<≠∘Pointees¨ Pointees 𝕩}

# The •FFI type with pointers followed as far as keeps it small, so that linked types stay cheap.
# One that is itself a pointer is always followed, and an array that is written out counts for little.
Deepest ← {𝕊 exact‿byValue‿code:
  At ← {(TypeOf code).Spell exact‿byValue‿𝕩}
  Weight ← {(≠𝕩) - (≠halves)×+´(','∾halves)⍷𝕩}
  least ← "*"≡1↑code
  most ← 4000 + Weight At least
  (At least) {𝕩≤8 ? deeper ← At 𝕩 ⋄ (deeper≢𝕨) ∧ most≥Weight deeper ? deeper 𝕊 𝕩+1 ; 𝕨} least+1
} _memo
# The function that casts a pointer to the •FFI type 𝕩. `Cast` would parse a long type at each use.
Caster ← {𝕊 type:
  40>≠type ? {𝕩.Cast type} ;
  move ← Bound ⟨'*'∾𝕩, "memmove", "*", "*", "u64"⟩
  {Move 𝕩‿𝕩‿0}
}
# The pointer 𝕩 as users get one to the type 𝕨.
CasterTo ← {Caster 1↓Deepest 0‿0‿('*'∾𝕩)} _memo
Typed ← {(CasterTo 𝕨) {𝕎𝕩} 𝕩}
