# Chooses among the targets of bindings that were made for several. It runs before the rest of the
# runtime, since the library and the types may be among the things that it chooses.

⟨Pick, Lacks⟩⇐

# Each target is ⟨system, processor, name⟩. On another platform, the most alike is taken.
targets ← •args
here ← ⟨{"darwin": "macos" ; 𝕩} •platform.os, {"x86-64": "x86_64" ; 𝕩} •platform.cpu.arch⟩
Likeness ← {𝕊 system‿processor‿·:
  +´ 4‿2‿1 × ⟨system≡⊑here, =´"windows"⊸≡¨⟨system, ⊑here⟩, processor≡1⊑here⟩
}
target ← (⊑⍒Likeness¨ targets) ⊑ targets

# 𝕩 is a label and a value, then another such pair, and so on. A label is a word or a list of them.
Pick ← {
  labels‿values ← (2|↕≠𝕩) ⊔ 𝕩
  values ⊑˜ ⊑/ {∨´(⋈⍟(1=≡)𝕩) ∊ target∾<"others"}¨ labels
}
# What the name 𝕩 holds on a target that lacks it. It fails when called, and shows why when shown.
Lacks ← {!∘(∾⟨𝕩, " is not available on ", 2⊑target, ": ", 𝕨⊣"the headers do not declare it there"⟩)}
