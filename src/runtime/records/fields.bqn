# One record as a namespace of its members, and back. Each way is worked out once for a type.

⟨Converter, FitsAlone, IsSized, Labeller, Planner, Namer, Unpacker⟩⇐
⟨Bracketed, Numbered, _memo⟩ ← •Import "../base/text.bqn"
⟨Closed, Spread⟩ ← •Import "../base/closures.bqn"
⟨_within_⟩ ← •Import "../base/errors.bqn"
⟨null, Offset⟩ ← •Import "../base/pointers.bqn"
⟨Deepest, IsRecord, TypeOf⟩ ← •Import "../values/types.bqn"
⟨CodecOf⟩ ← •Import "../values/values.bqn"
⟨Allocate⟩ ← •Import "../arrays/memory.bqn"
⟨Peeker, Writer⟩ ← •Import "../arrays/transfer.bqn"
⟨BqnNames, Getter, IndicesOf, MembersOf, Setter⟩ ← •Import "members.bqn"

Applied ← {𝕎𝕩}¨
IsSized ← {0<(TypeOf 𝕩.code).size}
# Members that are not fields of a record's value are reached in memory, which each type has for that.
Scratch ← {⟨size, align⟩ ← TypeOf 𝕩 ⋄ Allocate size‿align} _memo
# The function that gives a value of the code 𝕩 as C would give it back.
Converter ← {𝕊 code:
  ⟨Read, Write⟩ ← (Scratch code).Cast Deepest 1‿0‿code
  ⟨In, Out, Fits⟩ ← CodecOf code
  # The one field of a struct may stand for it.
  check ← (1=≠(TypeOf code).codes) ⊑ ⟨in, In ⋈⍟((0=•Type)>Fits)⟩
  {Write Check 𝕩 ⋄ Out Read 0}
}

# The function that makes a namespace from the values of those members of the code 𝕩 that 𝕨 marks.
Labeller ← {names ← Bracketed 𝕨/BqnNames 𝕩 ⋄ ⟨⟩ Closed ∾⟨"{𝕊 ", names, ": ", names, "⇐}"⟩}

HasNames ← {IsRecord 𝕩 ? 1 ; "array"≡(TypeOf 𝕩).kind ? 0<(TypeOf 𝕩).count ? 𝕊 (TypeOf 𝕩).element ; 0}
IsOpen ← {∨´{IsRecord 𝕩.code ? IsOpen 𝕩.code ; ¬IsSized 𝕩}¨ MembersOf 𝕩}
# The function that gives a value of the code 𝕩 with a namespace for each record in it.
Namer ← {
  ¬HasNames 𝕩 ? ⊢ ;
  ¬IsRecord 𝕩 ? (Namer (TypeOf 𝕩).element)¨ ;
𝕊 code:
  sized ← IsSized¨ MembersOf code
  members ← sized/MembersOf code
  namers ← {Namer 𝕩.code}¨ members
  label ← {∨´{HasNames 𝕩.code}¨ members ? 𝕏∘(Spread namers) ; 𝕩} sized Labeller code
  {
    ({𝕩.name}¨ members) ≡ "-"⊸≢¨⊸/ (TypeOf code).names ? label ;
    getters ← (Getter¨ members) Applied Scratch code
    Label∘(getters⊸Applied)∘(code Writer Scratch code)
  }
} _memo
# The same for the record at a pointer, where a flexible array can be reached too.
Unpacker ← {
  ¬IsOpen 𝕩 ? (Namer 𝕩)∘(Peeker 𝕩) ;
  Reading ← {
    IsRecord 𝕩.code ? (Unpacker 𝕩.code)∘(Offset⟜𝕩.at) ;
    (Namer 𝕩.code)∘{𝕏@}∘(Getter 𝕩)
  }
  ((1¨MembersOf 𝕩) Labeller 𝕩)∘((Reading¨ MembersOf 𝕩)⊸Applied)
} _memo

Blamed ← {𝕏 _within_ ("field "∾𝕨.name)}
# Whether two values of one type are the same, where one NaN is as good as another.
Alike ← {0=•Type 𝕨 ? ∧´𝕨 𝕊¨ 𝕩 ; (𝕨≡𝕩) ∨ (𝕨≢𝕨)∧𝕩≢𝕩}
# Each of the next two gives •FFI's value for a record of `code`, from a namespace that has `members`.
# This is for members that are fields of that value, and `sources` reach them in `given`.
Arranger ← {𝕊 code‿members‿sources:
  ⟨names, Blank⟩ ← TypeOf code
  places ← names ⊐ {𝕩.name}¨ members
  checks ← members Blamed¨ {(CodecOf 𝕩.code).in}¨ members
  fields ← ("F# "⊸∾¨ sources)⌾(places⊸⊏) "f#"¨names
  (checks⌾(places⊸⊏) Blank 1) Closed "{𝕊 given:" ∾ (Bracketed Numbered fields) ∾ "}"
}
# This is for any, and takes the list of their values.
Packer ← {code 𝕊 members:
  blank ← (TypeOf code).Blank 1
  ⟨Read, Write⟩ ← p ← (Scratch code).Cast Deepest 1‿0‿code
  # Copying what a pointer stands for may use the scratch memory, so that is done first.
  normals ← members Blamed¨ {𝕩.width>0 ? ⊢ ; ⟨In, Out⟩ ← CodecOf 𝕩.code ⋄ Out∘In}¨ members
  setters ← members Blamed¨ (Setter¨ members) Applied p
  # A number may not keep all the bits that it was read from, as a NaN does not. So each member
  # that a later one has spoilt is set again.
  Repairer ← {𝕊 Normal‿Get‿Set: {𝕩 Alike Normal Get @ ? @ ; Set 𝕩}}
  overlap ← (1<≠members) ∧ ∨´{𝕩.shared ∧ 𝕩.width=0}¨ members
  getters ← members {(Namer 𝕨.code)∘𝕏}¨ (Getter¨ members) Applied p
  repairers ← Repairer¨ <˘⍉>normals‿getters‿setters
  Normalize‿Set‿Repair ← Spread¨ normals‿setters‿repairers
  {
    values ← Normalize 𝕩
    Write blank
    Set values
    Repair⍟overlap values
    Read 0
  }
}

# The test of whether a value fits the member 𝕩, and is no column. Two numbers are taken for the parts of
# an integer only if they are too large for one number.
FitsAlone ← {"long"≡(TypeOf 𝕩.code).kind ? {𝕊 high‿·: 1=•Type high ? high≥2⋆21 ; 1=•Type 𝕩} ; (CodecOf 𝕩.code).fits}
# For the code 𝕩, the function that gives the plan of a namespace. That is a namespace of:
#   members, Values   the members that it has, and the function that gives their values
#   Pack, Fits        as a codec's `In` and `Fits`. For a pointer, `Pack` is the function 𝕨
Planner ← {refuse 𝕊 code:
  Plan ← {
    𝕩≡•ns.Keys null ? pack ⇐ refuse ⋄ fits ⇐ 0 ;
  𝕊 keys:
    indices ← code IndicesOf keys
    members ⇐ (∧indices) ⊏ MembersOf code
    {!"field "∾𝕩.name∾": it has no size, so it cannot be given"}¨ (¬IsSized)¨⊸/ members
    sources ← "given."⊸∾¨ (⍋indices)⊏keys
    values ⇐ ⟨⟩ Closed "{𝕊 given:" ∾ (Bracketed sources) ∾ "}"
    pack ⇐ {∧´({𝕩.name}¨ members)∊(TypeOf code).names ? Arranger code‿members‿sources ; (code Packer members)∘Values}
    Fits ⇐ ∧´∘(Spread FitsAlone¨ members)∘Values
  }
  Plan _memo∘•ns.Keys
}
