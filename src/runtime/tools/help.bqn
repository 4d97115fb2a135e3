# ffi.Help: what the bindings know of a name, as text.

⟨Help⟩⇐
⟨lf, Holds, IsText, Join, Split⟩ ← •Import "../base/text.bqn"
⟨Expected⟩ ← •Import "../base/errors.bqn"
⟨ownName⟩ ← •Import "../settings.bqn"
⟨readable, counted, Entry, Everything, Key, Lower, MembersOf, Mentioning, Words⟩ ← •Import "reference.bqn"

Among ← {∨´𝕨⊸≡¨𝕩}
Indented ← "  "⊸∾¨
# The first of the lists 𝕩 that is not empty.
FirstFilled ← {⊑((0<≠¨𝕩)/𝕩) ∾ ⟨⟨⟩⟩}

# The entries with exactly the C name 𝕩, in one of the sections 𝕨.
Exactly ← {sections 𝕊 name:
  {(𝕩.section Among sections) ∧ name Among 𝕩.cNames}¨⊸/ Mentioning name
}

# The name that the variant 𝕩 adds Ref or Raw to.
Unvaried ← {
  at ← ("Ref"⍷𝕩) ∨ "Raw"⍷𝕩
  (⌈´/at) ↑ 𝕩
}
VariantsOf ← {𝕊 name:
  variants ← {𝕩.section≡"Variants"}¨⊸/ Mentioning name
  (name≡Unvaried)¨⊸/ {⊑𝕩.names}¨ variants
}

# The entries that the name 𝕩 means: as C spells it, or else as BQN reads it.
Meant ← {𝕊 name:
  found ← Mentioning name
  HasKey ← {(Key name) Among Key¨𝕩}
  isVariant ← {𝕩.section≡"Variants"}¨ found
  plain ← (¬isVariant)/found
  FirstFilled ⟨
    {name Among 𝕩.cNames}¨⊸/ plain
    {HasKey 𝕩.names}¨⊸/ plain
    ∾{Meant Unvaried ⊑𝕩.names}¨ {HasKey 𝕩.names}¨⊸/ isVariant/found
    {HasKey 𝕩.cNames}¨⊸/ plain
  ⟩
}

# The ways to write the entry 𝕩 in BQN.
BqnNames ← {
  𝕩.owner≠𝕩.index ?
    name ← ⊑𝕩.names
    enum ← Entry 𝕩.owner
    atTop ← ⊑¨ (name≡⊑∘⌽)¨⊸/ (0<≠¨)⊸/ enum.lifted
    atTop ∾ <(⊑enum.names) ∾ '.' ∾ name ;
  𝕩.section Among "Functions"‿"Macros" ? 𝕩.names ∾ VariantsOf ⊑𝕩.names ;
  𝕩.names
}

EnumeratorLine ← {𝕩.declaration ∾ (0<≠𝕩.notes) / "  # " ∾ " " Join 𝕩.notes}
# The comment and the members of the entry 𝕩.
Body ← {𝕩.notes ∾ {𝕩.isEnum ? ' '∾¨EnumeratorLine¨ MembersOf 𝕩 ; ⟨⟩} 𝕩}

IsCalled ← {𝕩.declaration Holds "("}
# The entries in the sections 𝕨 that the declaration of the entry 𝕩 mentions.
Used ← {sections 𝕊 entry:
  {𝕩.index≠entry.index}¨⊸/ ∾sections⊸Exactly¨ ⍷Words entry.declaration
}
# What the typedef 𝕩 stands for, and what that does in turn. 𝕨 are the entries passed on the way.
Underlying ← {passed 𝕊 entry:
  next ← (¬IsCalled entry) / {¬𝕩 Among passed}¨⊸/ "Types"‿"Enums" Used entry
  next ∾ ∾(passed∾next)⊸𝕊¨ next
}
# Lines on what else a user of the entry 𝕩 must know: the functions that a macro calls, the
# signatures of callbacks, and what a typedef stands for.
Background ← {
  (𝕩.section≡"Types") > IsCalled 𝕩 ?
    said ← 𝕩.notes
    Fresh ← {(≠said)⊸↓⍟(said≡(≠said)↑𝕩) 𝕩}
    ∾{⟨𝕩.declaration⟩ ∾ Indented Fresh Body 𝕩}¨ ⟨𝕩⟩ Underlying 𝕩 ;
  called ← (𝕩.section≡"Macros") / ⟨"Functions"⟩ Used 𝕩
  {𝕩.declaration}¨ called ∾ IsCalled¨⊸/ ⟨"Types"⟩ Used 𝕩
}

aboutExtras ← "Where an extra argument is a number, list the types of all the extras on the left."

# The text for the entry 𝕩, which was found by the name 𝕨.
About ← {
  𝕩.section≡"Skipped" ?
    name ← ⊑((Key 𝕨)≡Key)¨⊸/ 𝕩.cNames
    name ∾ " is skipped: " ∾ ⊑𝕩.notes ;
  names ← BqnNames 𝕩
  inBqn ← (0<≠names) / ⋈"In BQN: " ∾ ", " Join names
  extras ← ((𝕩.section≡"Functions") ∧ 𝕩.declaration Holds ", ...)") / ⟨aboutExtras⟩
  ⟨lf⟩ Join ⟨𝕩.declaration⟩ ∾ (Indented inBqn ∾ extras ∾ Body 𝕩) ∾ Background 𝕩
}

# ⟨names, labels⟩: each C and BQN name, and how a list shows what it names.
Catalogue ← {𝕊:
  RowsOf ← {
    𝕩.section≡"Variants" ? ⟨⟩ ;
    𝕩.section≡"Skipped" ? {𝕩 ⋈ 𝕩∾" (skipped)"}¨ 𝕩.cNames ;
    ⟨cName⟩ ← 𝕩.cNames
    differs ← (0<≠𝕩.names) > (Key cName) Among Key¨𝕩.names
    label ← cName ∾ differs / " (in BQN: " ∾ (", " Join 𝕩.names) ∾ ")"
    ⋈⟜label¨ ⟨cName⟩ ∾ 𝕩.names
  }
  rows ← ∾RowsOf¨ Everything @
  ⟨⊑¨rows, 1⊑¨rows⟩
}

# Which of the names 𝕩 the pattern 𝕨 matches. All are matched at once, a character at a time.
Matches ← {pattern 𝕊 names:
  text ← Lower ∾names∾¨lf
  starts ← 1»text=lf
  row ← +`starts
  Step ← {
    '*' 𝕊 reached: row = ⌈`row×reached ;
    »𝕩 ∧ text=𝕨
  }
  (text=lf) / starts Step´ ⌽Lower pattern
}
Listing ← {
  names‿labels ← Catalogue @
  matched ← ⍷(𝕩 Matches names)/labels
  0<≠matched ? ⟨lf⟩ Join matched ;
  "No name matches " ∾ 𝕩
}

# Names are near by the share of their pairs of neighbouring letters that they have in common. One
# that holds the whole word is near however long it is.
Pairs ← {2↕' '∾(Key 𝕩)∾' '}
Nearest ← {
  names‿labels ← Catalogue @
  wanted ← Pairs 𝕩
  nearness ← {2×(+´wanted∊𝕩)÷wanted+○≠𝕩}∘Pairs¨ names
  holding ← (2<≠Key 𝕩) ∧ Holds⟜(Key 𝕩)∘Key¨ names
  near ← ⍷ (((⍒nearness)⊏holding∨nearness≥0.3) / ⍒nearness) ⊏ labels
  advice ← {0<≠near ? "The nearest are " ∾ ", " Join (5⌊≠near)↑near ; "Help ""*"" lists all"}
  ⟨lf⟩ Join (⋈∾⟨"Nothing here is named ", 𝕩, ". ", advice⟩) ∾ "Not listed: "⊸∾¨ counted
}

# Whether the words 𝕩 end in a name of the `ffi` namespace, as those of "z.ffi.Read" do.
IsTool ← {"ffi"≡⊑¯2↑""‿""∾𝕩 ? (Key ¯1⊑𝕩) Among •ns.Keys (•Import "../main.bqn").ffi ; 0}

# 𝕩 is a C or BQN name, a tag such as "struct stat", or a pattern.
Help ← {
  2=•Type 𝕩 ? 𝕊 ⋈𝕩 ;
  ¬IsText 𝕩 ? "a name as a string" Expected 𝕩 ;
  ¬readable ? ! "the reference is in the comments of " ∾ ownName ∾ ", which is gone or has lost them" ;
  (𝕩 Holds "*") > 𝕩 Holds " *" ? Listing 𝕩 ;
  IsTool Words 𝕩 ? 𝕩 ∾ " is not from C. h2bqn's docs/bindings.md describes it" ;
  words ← Words 𝕩
  name ← ⊑⌽(<"")∾words
  meant ← Meant name
  isTag ← ∨´(¯1↓words)∊"struct"‿"union"‿"enum"
  shown ← FirstFilled ⟨{isTag ∧ 𝕩.section Among "Types"‿"Enums"}¨⊸/ meant, meant⟩
  texts ← words (•Import "../callbacks/member-help.bqn").WithMembers name⊸About¨ shown
  0<≠texts ? lf‿lf Join texts ;
  Nearest 𝕩
}
