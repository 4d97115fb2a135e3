# Members of a struct or union, by their names.

⟨_briefly, _forGood, _memo, _within_, Codec, CopyIn, Expected, FromBits, FromParts, IsText, Join, Load, NonNull, Offset, Peek, Poke, Sized, Split, Store, ToBits, ToParts, Typed, Whole⟩ ← •args

# A record's fields, with those of its anonymous members: ⟨name, code, offset, shift, width⟩.
Members ← {
  c ← Codec𝕩
  c.kind≡"record" ? ∾⟨⟨⟩⟩∾{𝕊 name‿at‿code:
    place ← 3↑•ParseFloat¨'.'Split at
    {name≡"-" ? ⟨⟩ ; 0<≠name ? ⋈name‿code∾place ; (⊑place)⊸+⌾(2⊸⊑)¨Members code}
  }¨c.fields ;
  ⟨⟩
}_memo
# One step of a path, from ⟨code, base pointer, offset, shift, width⟩ to the same for the member.
Descend ← {step 𝕊 code‿p‿at‿·‿·:
  c ← Codec code
  {
    c.kind≡"pointer" ? p≢@ ? step Descend ⟨{']'=¯1⊑step ? "[0]"∾c.element ; c.element}, NonNull "*void" Peek p Offset at, 0, 0, 0⟩ ;
    (c.kind≡"array")∧']'=¯1⊑step ?
      i ← (0⋈c.count+(c.count=0)×2⋆53) Whole •ParseFloat ¯1↓step
      ⟨c.element, p, at+i×(Codec c.element).size, 0, 0⟩ ;
    m ← Members code ⋄ i ← ⊑(⊑¨m)⊐<step
    i<≠m ? ·‿inner‿from‿shift‿width←i⊑m ⋄ ⟨inner, p, at+from, shift, width⟩ ;
    !∾⟨"there is no member ",step,{0<≠𝕩 ? ". The members are "∾", "Join𝕩 ; ""}⊑¨Members code⟩
  }
}
Reach ⇐ {code‿p 𝕊 path:
  IsText path ? ⟨code,p,0,0,0⟩ Descend´ ⌽(0<≠)¨⊸/'.'Split path+('.'-'[')×path='[' ;
  "a member's name" Expected 𝕩
}

GetMember ← {𝕊 code‿base‿at‿shift‿width:
  c ← Codec code ⋄ p ← base Offset at
  {
    width>0 ?
      b ← width↑shift↓8 ToBits ⟨"u8",⌈(shift+width)÷8⟩ Load p
      c.signed FromParts ⌽32 FromBits b∾((64⌈8×c.size)-width)⥊c.signed∧¯1⊑b ;
    c.kind≡"array" ? c.count=0 ? c.element Typed p ;
    code Peek p
  }
}
SetMember ← {value 𝕊 code‿base‿at‿shift‿width:
  c ← Codec code ⋄ p ← base Offset at
  {
    width=0 ? code‿p⊸Poke _forGood value ;
    n ← ⌈(shift+width)÷8
    new ← width↑32 ToBits ⌽(2⌈c.size÷4) ToParts ((2⋆width)×c.signed⊑⟨0‿1,¯0.5‿0.5⟩)⊸Whole⍟(0==)value
    (CopyIn"u8"){𝕎𝕩}⟨p, 8 FromBits new⌾(width↑shift↓⊢) 8 ToBits "u8"‿n Load p, n⟩
  }
  value
}

# 𝕩 is a pointer, or a value, of which the view then keeps a copy.
View ⇐ {type 𝕊 target:
  code ← ⊑Sized type ⋄ inMemory ← 0≠•Type target
  NonNull⍟inMemory target
  _on ← {
    inMemory ? 𝕨𝔽code‿target Reach𝕩 ;
    f←𝕗 ⋄ 𝕨{p←code Store⋈target ⋄ r←𝕨F code‿p Reach𝕩 ⋄ target↩code Peek p ⋄ r}_briefly𝕩
  }
  _about ← {𝔽 _within_ {type∾{IsText𝕩 ? "."∾𝕩 ; ""}𝕩}}
  Get ⇐ GetMember _on _about
  Set ⇐ {𝕊·: !"Set takes the member on its left: ""name"" v.Set value" ; value←𝕩 ⋄ {value SetMember _on𝕩}_about𝕨}
  Ptr ⇐ {
    inMemory ? c‿p‿at‿·‿·←code‿target Reach𝕩 ⋄ e←Codec c ⋄ {e.kind≡"array" ? e.element ; c} Typed p Offset at ;
    !"a value has no address; view memory from ffi.New"
  }_about
  Value ⇐ {𝕊: Get""}
}
