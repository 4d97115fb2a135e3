# Reaches the members of a record by paths such as "a.b[2].c".

⟨View, OffsetOf, RouteOf⟩⇐
⟨IsText, Split⟩ ← •Import "../base/text.bqn"
⟨Expected, _surfaced, _within_⟩ ← •Import "../base/errors.bqn"
⟨Whole⟩ ← •Import "../values/integers.bqn"
⟨NonNull, Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Typed⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨_briefly, _forGood⟩ ← •Import "../arrays/memory.bqn"
⟨Peek, Store⟩ ← •Import "../arrays/transfer.bqn"
⟨Getter, Member, MembersOf, Moved, NoMember, Setter⟩ ← •Import "members.bqn"

# Adds an entry to the map 𝕨. Paths with indices have no end, so a map takes only so many.
Remember ← {map 𝕊 key‿value:
  {𝕊: key map.Set value}⍟(1024>map.Count @) @
  value
}

# A route is ⟨hops, member, room⟩: the offsets of the pointers to follow, the member after the last,
# and what may follow that member: "none", "tail" if it ends a record, or "any" if it is a whole one.
Start ← {Member ⟨"", 𝕩, 0, 0, 0⟩}
# Before C99, a flexible array was declared with one element.
IsFlexible ← {room 𝕊 ⟨count⟩: (count=0) ∨ (count=1) ∧ room≡"tail"}
Descend ← {step 𝕊 hops‿member‿room:
  type ← TypeOf member.code
  indexed ← ']'=¯1⊑step
  {
    type.kind≡"pointer" ? step Descend ⟨hops∾member.at, Start (indexed/"[0]")∾type.element, "any"⟩ ;
    indexed ∧ type.kind≡"array" ?
      index ← (0⋈type.count⌈(2⋆53)×room IsFlexible type) Whole •ParseFloat ¯1↓step
      element ← (member.at+index×(TypeOf type.element).size) Moved Start type.element
      ⟨hops, element, (room≡"any")⊑"none"‿"any"⟩ ;
    members ← MembersOf member.code
    found ← {step≡𝕩.name}¨⊸/ members
    0<≠found ?
      ⟨at, code⟩ ← ⊑found
      last ← (room≢"none") ∧ ∧´{𝕩.at<at+1⌈(TypeOf code).size}¨ members
      ⟨hops, member.at Moved ⊑found, last⊑"none"‿"tail"⟩ ;
    member.code NoMember step
  }
}
routes ← ⟨⟩ •HashMap ⟨⟩
RouteOf ← {
  routes.Has 𝕨‿𝕩 ? routes.Get 𝕨‿𝕩 ;
  ¬IsText 𝕩 ? "a member's name" Expected 𝕩 ;
  steps ← (0<≠)¨⊸/ '.' Split 𝕩+('.'-'[')×𝕩='['
  routes Remember ⟨𝕨‿𝕩, 2↑⟨⟨⟩, Start 𝕨, "any"⟩ Descend´ ⌽steps⟩
}
Follow ← {hops 𝕊 p: p {NonNull "*void" Peek 𝕩 Offset 𝕨}´ ⌽hops}

OffsetOf ← {
  hops‿member ← 𝕨 RouteOf 𝕩
  "the path follows a pointer, so it has no offset" ! 0=≠hops
  member.at
}

# A string or a list that is set as a pointer is copied to memory that stays.
LastingSetter ← {
  f ← 𝕨 Setter 𝕩
  {(TypeOf 𝕩.code).flat ? f ; F _forGood} 𝕨
}

# Each kind of view gives ⟨Get, Set, Ptr⟩, of a path. `Set` takes the value on its left.
InMemory ← {code 𝕊 p:
  NonNull p
  # Gives what `𝔽` makes for a path, which `known` keeps unless the path follows a pointer.
  _made ← {known Make _𝕣 path:
    hops‿member ← code RouteOf path
    made ← member Make hops Follow p
    {0=≠hops ? known Remember path‿made ; made}
  }
  # A map is slow to make, and many views are only read.
  getters ← ⟨⟩ •HashMap ⟨⟩
  setters ← @
  First ← {(getters Getter _made 𝕩) {𝕎𝕩} @}
  Get ← {
    f ← first getters.Get 𝕩
    F 𝕩
  }
  Set ← {value 𝕊 path:
    f ← {
      setters≡@ ? (setters ↩ ⟨⟩ •HashMap ⟨⟩) LastingSetter _made path ;
      setters.Has path ? setters.Get path ;
      setters LastingSetter _made path
    }
    F value
  }
  Ptr ← {
    hops‿member ← code RouteOf 𝕩
    type ← TypeOf member.code
    pointee ← {type.kind≡"array" ? type.element ; member.code}
    pointee Typed (hops Follow p) Offset member.at
  }
  Get‿Set‿Ptr
}
# This view keeps a copy of the value, and has it in memory only while it is used.
OfValue ← {code 𝕊 value:
  _stored ← {
    hops‿member ← code RouteOf 𝕩
    end ← ⊑(hops+8) ∾ member.at+(member.width>0)⊑⟨(TypeOf member.code).size, 1⟩
    "a value has no elements past its end; view the memory that holds it" ! end≤(TypeOf code).size
    p ← code Store ⟨value⟩
    result ← member 𝔽 hops Follow p
    value ↩ code Peek p
    result
  }
  ⟨
    {(𝕨 Getter 𝕩) {𝕎𝕩} @} _stored _briefly
    {new 𝕊 path: {(𝕨 LastingSetter 𝕩) {𝕎𝕩} new} _stored _briefly path}
    !∘"a value has no address; view memory from ffi.New"
  ⟩
}

# 𝕨 is the C name of a type, and 𝕩 a pointer to such a record, or a value.
View ← {name 𝕊 target:
  isValue ← (0=•Type target) ∨ "columns"≡KindOf target
  Read‿Write‿Place ← (⊑Sized name) isValue◶InMemory‿OfValue target
  _about ← {𝔽 _within_ {name∾{IsText 𝕩 ? "."∾𝕩 ; ""} 𝕩}}
  Get ⇐ Read⎊(Read _about _surfaced)
  Set ⇐ {
    𝕊 ·: !"Set takes the member on its left: ""name"" v.Set value" ;
    𝕩 Write _about 𝕨
    𝕩
  } _surfaced
  Ptr ⇐ Place _about _surfaced
  Value ⇐ {𝕊: Get ""}
}
