# Reads back what the bindings file says of each name, in the form that src/emit/reference.ts prints.
# That text is all comments, so an import compiles none of it. The file is read at the first need.

⟨readable, counted, Lower, Key, Words, Declared, Entry, Mentioning, Everything, MembersOf, InC⟩⇐
⟨Beside, ownName⟩ ← •Import "../settings.bqn"
⟨lf, Cut, Holds, Join, Split, _memo⟩ ← •Import "../base/text.bqn"

Lower ← {𝕩 + 32×('A'≤𝕩)∧𝕩≤'Z'}
# What BQN compares when it compares names.
Key ← {Lower ('_'≠𝕩)/𝕩}
dollar ← @+36  # See src/emit/runtime-bundle.ts.
# The identifiers and numbers in the text 𝕩.
Words ← {
  inside ← (𝕩∊'_'‿dollar) ∨ (𝕩>@+127) ∨ 2|"0:a{"⍋Lower 𝕩
  inside ∧↩ ¬𝕩∊"⇐⟨⟩…"
  (1-˜inside×+`»⊸<inside) ⊔ 𝕩
}
Starts ← {𝕨≡(≠𝕨)↑𝕩}
Unindented ← {(∨`' '≠𝕩)/𝕩}
# What comes before and after the first string 𝕨 in 𝕩.
CutAt ← {
  i ← ⊑(𝕨⍷𝕩∾𝕨)⊐1
  ⟨i↑𝕩, (i+≠𝕨)↓𝕩⟩
}

heading ← "# The bindings."
found ← {(≠`(heading⊸Starts ∨ "# The runtime."⊸Starts)¨𝕩)/𝕩} •FLines⎊⟨⟩ Beside ownName
readable ← 0<≠found
lines ← ⟨heading⟩ ∾ (0<≠¨)⊸/ found
# What is said of names that are too many to list.
counted ← 2↓¨ Holds⟜"names, which --report lists"¨⊸/ "# "⊸Starts¨⊸/ lines

# An entry is a line that names something, with the comment lines below it.
first‿second‿third ← <˘⍉>3↑¨lines
isHeading ← (first='#') ∧ second=' '
isShaped ← (+`isHeading) ⊏ 0∾"# Array"⊸Starts¨ isHeading/lines
isMember ← (first=' ') ∧ ¬isShaped∨third∊" #"
opens ← isMember ∨ first≠' '
entries ← (1-˜+`opens) ⊔ lines
sections ← (1-˜opens/+`isHeading) ⊏ (⊑·Words 2⊸↓)¨ isHeading/lines
# For an enumerator, the index of its enum.
owners ← ⌈` (↕≠entries) × ¬opens/isMember
named ← (opens/¬isHeading∨first='}') ∧ sections≢¨<"The"

# The name that the C declaration 𝕩 declares.
Declared ← {
  "#define" Starts 𝕩 ? 1⊑Words 𝕩 ;
  ends ← (𝕩∊"[)=") ∨ (𝕩='(') ∧ '*'≠«𝕩
  ⊑⌽ (<"") ∾ Words (¬∨`ends)/𝕩
}

# The words of the first string in the code 𝕩.
Signature ← {' ' Split ⊑'"' Cut 1⊑'"' Cut 𝕩}
# The declaration that the signature 𝕩 stands for (see src/emit/plain-signatures.ts).
Spelled ← {
  codes ← "void"‿"i32"‿"u32"‿"f32"‿"f64"‿"str"
  types ← "void "‿"int "‿"unsigned int "‿"float "‿"double "‿"const char *"
  Declare ← {name 𝕊 code: ((⊑codes⊐<code) ⊑ types∾<(1↓¯1↓code)∾' ') ∾ name}
  params ← {Declare´ ':' Cut 𝕩}¨ 2↓𝕩
  ∾⟨Declare˜´ 2↑𝕩, "(", {0<≠params ? ", " Join params ; "void"}, ")"⟩
}

# A namespace for the entry 𝕩, which is bound, or is a type from another header.
Bound ← {
  index ⇐ 𝕩
  section ⇐ 𝕩⊑sections
  owner ⇐ 𝕩⊑owners
  head ← ⊑𝕩⊑entries
  commented ← ∨` (head='#') ∧ ¬≠`head='"'
  code ← (¬commented)/head
  comments ← "#"⊸Starts¨⊸/ (<commented/head) ∾ Unindented¨ 1↓𝕩⊑entries
  declares ← {𝕩 ∧ 1=+`𝕩} ("#: "⊸Starts > "#:  "⊸Starts)¨ comments

  # An enum's line starts with the enumerators that are also at the top level.
  isEnum ⇐ (section≡"Enums") ∧ owner=𝕩
  left‿right ← " ⇐ " CutAt code
  lifts ← "⟨" Starts left
  lifted ⇐ Words¨ ',' Split lifts/left
  names ⇐ Words isEnum ⊑ ⟨left, lifts⊑code‿right⟩

  # A constant with no declaration has its BQN name in C, but for a capital first letter.
  declaration ⇐ {
    ∨´declares ? 3↓⊑declares/comments ;
    section≡"Functions" ? Spelled Signature right ;
    section≡"Array" ? ⊑names ;
    (-⟜32⌾⊑ ⊑names) ∾ " = " ∾ ⌽Unindented ⌽right
  }
  cNames ⇐ ⟨Declared declaration⟩
  notes ⇐ {(2+"#:" Starts 𝕩)↓𝕩}¨ (¬declares)/comments
  definition ⇐ right
}

Skipped ← {
  index ⇐ owner ⇐ 𝕩
  section ⇐ "Skipped"
  listed‿reason ← ": " CutAt 3↓⊑𝕩⊑entries
  cNames ⇐ ' ' Split listed
  names ⇐ ⟨⟩
  notes ⇐ ⟨reason⟩
}

# A namespace for the entry with the index 𝕩.
Entry ← {"#!" Starts ⊑𝕩⊑entries ? Skipped 𝕩 ; Bound 𝕩} _memo

Everything ← {𝕊: Entry¨ /named}
# The entries of the enumerators of the enum 𝕩.
MembersOf ← {Entry¨ 1↓/owners=𝕩.index}

keys ← Key¨ {∾𝕩∾¨lf}¨ entries
text ← ∾keys
ends ← +`≠¨keys
# The entries whose text holds the name 𝕩. A search is much quicker than reading them all.
Mentioning ← {
  key ← Key 𝕩
  (0<≠key) ∧ (≠key)≤≠text ? Entry¨ (⊏⟜named)⊸/ ⍷ ends ⍋ /key⍷text ;
  ⟨⟩
}

# A further line for an error, with the declaration of what is called as 𝕩, if that is known.
InC ← {𝕊 name:
  callable ← {⊑(<𝕩.section)∊"Functions"‿"Macros"‿"Globals"}¨⊸/ Mentioning name
  own ← {𝕩.cNames≡⟨name⟩}¨⊸/ callable
  # A macro that is another name for a function has that function's signature.
  aliases ← {⟨name⟩ ≡ 1↑1↓Signature 𝕩.definition}¨⊸/ callable
  ⊑ ({lf∾"  in C: "∾𝕩.declaration}¨ own∾aliases) ∾ <""
} _memo
