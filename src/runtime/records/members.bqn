# The members of records: where they lie, what BQN calls them, and how each is read and written.
#
# A member is a namespace of `name`, `code` and `at`, its offset in bytes. A bit-field also has a
# `shift` and a `width`, in bits, which for any other member are 0. One that is `shared` may hold the
# bytes of another.

⟨Member, Inside, MembersOf, BqnNames, IndicesOf, NoMember, BitField, Getter, Setter⟩⇐
⟨Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Typed, Wary⟩ ← •Import "../values/types.bqn"
⟨Readers, Writers⟩ ← •Import "../arrays/transfer.bqn"

Member ← {𝕊 name‿code‿shared‿at‿shift‿width: name‿code‿shared‿at‿shift‿width ⇐}
# The member 𝕩 of the record that is the member 𝕨.
Inside ← {Member ⟨𝕩.name, 𝕩.code, 𝕨.shared∨𝕩.shared, 𝕨.at+𝕩.at, 𝕩.shift, 𝕩.width⟩}

# The members of the code 𝕩, with those of its anonymous members.
MembersOf ← {
  (TypeOf 𝕩).kind≢"record" ? ⟨⟩ ;
  ⟨fields, chunked⟩ ← TypeOf 𝕩
  Listed ← {𝕊 name‿at‿code: Member ⟨name, code, chunked⟩ ∾ 3↑•ParseFloat¨ '.' Split at}
  ∾ ⟨⟨⟩⟩ ∾ {0=≠𝕩.name ? 𝕩⊸Inside¨ MembersOf 𝕩.code ; ("-"≢𝕩.name)/⟨𝕩⟩}∘Listed¨ fields
} _memo

NoMember ← {code 𝕊 name:
  names ← {𝕩.name}¨ MembersOf code
  ! ∾⟨"there is no member ", name, (0<≠names)/". The members are "∾", " Join names⟩
}

# Names follow the rule for exports (see src/bind/names.ts).
letters ← ⥊"aA"+⌜↕26
Hex ← {"0123456789abcdef" ⊏˜ (∨`0⊸≠)⊸/ 16|⌊𝕩÷16⋆⌽↕6}
Legal ← {
  spelt ← ∾{⊑𝕩∊letters∾"_0123456789" ? ⟨𝕩⟩ ; 'u'∾Hex 𝕩-@}¨ 𝕩
  plain ← (∨`spelt≠'_') / spelt
  "c_"⊸∾⍟(¬⊑(1↑plain)∊letters) plain
}
# What BQN compares when it compares names.
Key ← {(𝕩≠'_') / 𝕩+32×(𝕩≥'A')∧𝕩≤'Z'}

# The BQN name of each member of the code 𝕩. Where two would be one, the loser gets a suffix.
BqnNames ← {
  names ← {𝕩.name}¨ MembersOf 𝕩
  order ← ⍋{∨´'_'=0‿¯1⊏𝕩}¨ names
  wanted ← Legal¨ order⊏names
  taken ← Key¨ wanted
  Fresh ← {stem 𝕊 number:
    name ← stem ∾ (number>1)/•Repr number
    ¬⊑(<Key name)∊taken ? taken ∾↩ <Key name ⋄ name ;
    𝕨 𝕊 𝕩+1
  }
  (⍋order) ⊏ {(𝕩∾"_field") Fresh 1}¨⌾((¬∊taken)⊸/) wanted
} _memo
# The index of the member of the code 𝕨 that each of the keys 𝕩 of a namespace names.
IndicesOf ← {
  indices ← (Key¨ BqnNames 𝕨) ⊐ 𝕩
  𝕨⊸NoMember¨ (indices=≠MembersOf 𝕨) / 𝕩
  indices
}

BitField ← {(•Import "bit-fields.bqn").BitField 𝕩}
# The code of the bytes that the bit-field 𝕩 touches.
BytesOf ← {∾⟨"[", •Repr (BitField 𝕩).span, "]u8"⟩}

# What makes, from a pointer to a record, the functions that read and write the member 𝕩.
# A flexible array reads as a pointer.
Getter ← {
  𝕩.width>0 ? ⟨Extract⟩ ← BitField 𝕩 ⋄ {Extract∘𝕏}∘(𝕩.at⊸(Readers BytesOf 𝕩)) ;
  𝕊 ⟨code, at⟩: "[0]"≡3↑code ? {((TypeOf code).element Typed 𝕩 Offset at)˙} ;
  𝕩.at⊸(Readers Wary⍟𝕩.shared 𝕩.code)
}
Setter ← {
  𝕩.width=0 ? 𝕩.at⊸(Writers 𝕩.code) ;
  ⟨Insert⟩ ← BitField 𝕩
  (𝕩.at⊸(Writers BytesOf 𝕩)) {𝕎 Insert⟜𝕏} 𝕩.at⊸(Readers BytesOf 𝕩)
}
