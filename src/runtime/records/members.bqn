# The members of records: where they lie, what BQN calls them, and how each is read and written.
#
# A member is a namespace of `name`, `code` and `at`, its offset in bytes. A bit-field also has a
# `shift` and a `width`, in bits, which for any other member are 0.

⟨Member, Moved, MembersOf, BqnNames, Matched, NoMember, BitField, Getter, Setter⟩⇐
⟨Join, Split, _memo⟩ ← •Import "../base/text.bqn"
⟨Offset⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf, Typed⟩ ← •Import "../values/types.bqn"
⟨ReaderAt, Writer⟩ ← •Import "../arrays/transfer.bqn"

Member ← {𝕊 name‿code‿at‿shift‿width: name‿code‿at‿shift‿width ⇐}
# The member 𝕩 of a record that starts 𝕨 bytes in.
Moved ← {Member ⟨𝕩.name, 𝕩.code, 𝕨+𝕩.at, 𝕩.shift, 𝕩.width⟩}

# The members of the code 𝕩, with those of its anonymous members.
MembersOf ← {
  (TypeOf 𝕩).kind≢"record" ? ⟨⟩ ;
  ∾ ⟨⟨⟩⟩ ∾ {
    𝕊 "-"‿·‿·: ⟨⟩ ;
    𝕊 name‿at‿code: 0=≠name ? (•ParseFloat at)⊸Moved¨ MembersOf code ;
    𝕊 name‿at‿code: ⟨Member name‿code ∾ 3↑•ParseFloat¨ '.' Split at⟩
  }¨ (TypeOf 𝕩).fields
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
KeysOf ← {Key¨ BqnNames 𝕩} _memo

# ⟨member, value⟩ for each field of the namespace 𝕩, which stands for a record of the code 𝕨.
Matched ← {code 𝕊 given:
  keys ← •ns.Keys given
  indices ← (KeysOf code) ⊐ keys
  code⊸NoMember¨ (indices=≠MembersOf code) / keys
  (⍋indices) ⊏ (indices⊏MembersOf code) ⋈¨ given⊸•ns.Get¨ keys
}

BitField ← {(•Import "bit-fields.bqn").BitField 𝕩}
BytesAt ← {member 𝕊 base: (base Offset member.at).Cast ∾⟨"[", •Repr (BitField member).span, "]u8"⟩}

# Functions that read and write the member 𝕨 of the record at 𝕩. A flexible array reads as a pointer.
Getter ← {
  𝕨.width>0 ? (BitField 𝕨).Extract∘((𝕨 BytesAt 𝕩).Read∘0) ;
  "[0]"≡3↑𝕨.code ? ((TypeOf 𝕨.code).element Typed 𝕩 Offset 𝕨.at)˙ ;
  𝕨.code‿𝕨.at ReaderAt 𝕩
}
Setter ← {
  𝕨.width=0 ? 𝕨.code Writer 𝕩 Offset 𝕨.at ;
  ⟨Read, Write⟩ ← 𝕨 BytesAt 𝕩
  ⟨Insert⟩ ← BitField 𝕨
  {Write 𝕩 Insert Read 0}
}
