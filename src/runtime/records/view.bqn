# Reaches the members of a record by paths such as "a.b[2].c".

⟨View, OffsetOf, RouteOf⟩⇐
⟨IsText, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨Expected, Rethrow, _within_⟩ ← •Import "../base/errors.bqn"
⟨Whole⟩ ← •Import "../values/integers.bqn"
⟨NonNull, Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Typed⟩ ← •Import "../values/types.bqn"
⟨CodecOf⟩ ← •Import "../values/values.bqn"
⟨IsValue⟩ ← •Import "../calls/looks.bqn"
⟨Sized⟩ ← •Import "../values/names.bqn"
⟨_briefly, _forGood⟩ ← •Import "../arrays/memory.bqn"
⟨Peek, Stored⟩ ← •Import "../arrays/transfer.bqn"
⟨Getter, Member, MembersOf, NoMember, Setter, Inside⟩ ← •Import "members.bqn"

# A walk is ⟨hops, member, room⟩: the offsets of the pointers to follow, the member after the last,
# and what may follow that member: "none", "tail" if it ends a record, or "any" if it is a whole one.
Start ← {Member ⟨"", 𝕩, 0, 𝕨⊣0, 0, 0⟩}
# Before C99, a flexible array was declared with one element.
IsFlexible ← {room 𝕊 ⟨count⟩: (count=0) ∨ (count=1) ∧ room≡"tail"}
Descend ← {step 𝕊 hops‿member‿room:
  type ← TypeOf member.code
  indexed ← ']'=¯1⊑step
  {
    type.kind≡"pointer" ? step Descend ⟨hops∾member.at, Start (indexed/"[0]")∾type.element, "any"⟩ ;
    indexed ∧ type.kind≡"array" ?
      index ← (0⋈type.count⌈(2⋆53)×room IsFlexible type) Whole •ParseFloat ¯1↓step
      ⟨hops, member Inside (index×(TypeOf type.element).size) Start type.element, (room≡"any")⊑"none"‿"any"⟩ ;
    members ← MembersOf member.code
    found ← {step≡𝕩.name}¨⊸/ members
    0<≠found ?
      ⟨at, code⟩ ← ⊑found
      last ← (room≢"none") ∧ ∧´{𝕩.at<at+1⌈(TypeOf code).size}¨ members
      ⟨hops, member Inside ⊑found, last⊑"none"‿"tail"⟩ ;
    member.code NoMember step
  }
}
Follow ← {hops 𝕊 p: p {NonNull "*void" Peek 𝕩 Offset 𝕨}´ ⌽hops}

# A route is a namespace of `hops` and `member`; and of `Getting` and `Setting`, which make from a
# pointer to the record the functions that read and write that member.
Traced ← {code 𝕊 path:
  steps ← (0<≠)¨⊸/ '.' Split path+('.'-'[')×path='['
  hops‿member ⇐ 2↑⟨⟨⟩, Start code, "any"⟩ Descend´ ⌽steps
  # A path that follows pointers does so at each use.
  Followed ← {𝕊 make: {𝕊 p: {(Make hops Follow p) {𝕎𝕩} 𝕩}}}⍟(0<≠hops)
  getting ⇐ Followed Getter member
  # A string or a list that is set as a pointer is copied to memory that stays.
  setting ⇐ Followed {(TypeOf member.code).flat ? 𝕩 ; {𝕏 _forGood}∘𝕏} Setter member
}
# The routes of each type. Paths with indices have no end, so only so many are kept.
Routes ← {𝕊: ⟨⟩ •HashMap ⟨⟩} _memo
RouteOf ← {
  route ← @ (Routes 𝕨).Get 𝕩 ⋄ route≢@ ? route ;
  ¬IsText 𝕩 ? "a member's name" Expected 𝕩 ;
  ⟨Set, Count⟩ ← Routes 𝕨
  𝕩⊸Set⍟(1024>Count @) route ← 𝕨 Traced 𝕩
  route
}
OffsetOf ← {
  ⟨hops, member⟩ ← 𝕨 RouteOf 𝕩
  "the path follows a pointer, so it has no offset" ! 0=≠hops
  member.at
}

# The list 𝕨 and then 𝕩, but no more than the last 32.
Latest ← {32>≠𝕨 ? 𝕨∾⟨𝕩⟩ ; ⟨𝕩⟩«𝕨}
# Each kind of view gives ⟨Get, Set, Ptr⟩, of a path. `Set` takes the value on its left.
# This one keeps the functions for the latest paths that it was given. Here and in `View` no function
# is named in the scope that it uses, so that CBQN frees a view at once, and not by its collector.
InMemory ← {code 𝕊 p:
  read ← getters ← written ← setters ← ⟨⟩
  ⟨
    {
      0<≠read ? index ← ⊑read⊐<𝕩 ⋄ index<≠read ? index◶getters @ ;
      getters Latest↩ f ← (code RouteOf 𝕩).Getting p
      read Latest↩ 𝕩
      F @
    }
    {
      index ← ⊑written⊐<𝕩 ⋄ index<≠written ? index◶setters 𝕨 ;
      setters Latest↩ f ← (code RouteOf 𝕩).Setting p
      written Latest↩ 𝕩
      F 𝕨
    }
    {(code RouteOf 𝕩) PointerTo p}
  ⟩
}
PointerTo ← {⟨hops, member⟩ 𝕊 p:
  type ← TypeOf member.code
  pointee ← {type.kind≡"array" ? type.element ; member.code}
  pointee Typed (hops Follow p) Offset member.at
}
# This one keeps a copy of the value, and has it in memory only while it is used. What stands for a
# pointer in it, such as a string, is copied for good once a pointer is read or anything is set.
OfValue ← {code 𝕊 value:
  ⟨In, Out⟩ ← CodecOf code
  Fix ← {𝕊: value ↩ Out In _forGood value}⍟(¬(TypeOf code).flat)
  Placed ← {𝕊 ⟨hops, member⟩:
    end ← ⊑(hops+8) ∾ member.at+(member.width>0)⊑⟨(TypeOf member.code).size, 1⟩
    "a value has no elements past its end; view the memory that holds it" ! end≤(TypeOf code).size
    ⊑code Stored ⟨value⟩
  }
  Get ← {
    route ← code RouteOf 𝕩
    Fix⍟(¬(TypeOf route.member.code).flat) @
    (route.Getting Placed route) {𝕎𝕩} @
  }
  Set ← {
    Fix @
    p ← Placed route ← code RouteOf 𝕩
    (route.Setting p) {𝕎𝕩} 𝕨
    value ↩ code Peek p
  }
  ⟨Get _briefly, Set _briefly, !∘"a value has no address; view memory from ffi.New"⟩
}

Either ← {IsValue 𝕩 ? 𝕨 OfValue 𝕩 ; 𝕨 InMemory NonNull 𝕩}

# The function 𝕩 of a path, whose errors say which member of the type named 𝕨 they are about.
About ← {name 𝕊 f: F _within_ {name∾{IsText 𝕩 ? "."∾𝕩 ; ""} 𝕩}}
# 𝕨 is the C name of a type, and 𝕩 a pointer to such a record, or a value.
View ← {name 𝕊 target:
  Read‿Write‿Place ← (⊑Sized name) Either target
  Named ⟨
    Read⎊({(name About read) {𝕎𝕩} 𝕩}⎊Rethrow)
    {
      𝕊 ·: !"Set takes the member on its left: ""name"" v.Set value" ;
      f ← name About write
      𝕩 F 𝕨
      𝕩
    }⎊Rethrow
    {(name About place) {𝕎𝕩} 𝕩}⎊Rethrow
  ⟩
}
Named ← {𝕊 Get‿Set‿Ptr: Get‿Set‿Ptr ⇐ ⋄ Value ⇐ Get∘""}
