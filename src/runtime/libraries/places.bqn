# Small tools for going through the places where a library may be.

⟨IsPath, Under, Existing, _first⟩⇐
⟨Beside⟩ ← •Import "../settings.bqn"

IsPath ← {∨´⥊𝕩∊"/\"}
# The paths of the file named 𝕩 in the folders 𝕨, which are relative to the bindings; and those that exist.
Under ← {𝕨 𝕊 file: {(Beside 𝕩) •file.At file}¨ 𝕨}
Existing ← •file.Exists¨⊸/ Under

# The first result of 𝔽 on an element of 𝕩 that is not an empty list. The rest are not tried.
_first ← {F _𝕣 list: ⟨⟩ {0=≠𝕩 ? F 𝕨 ; 𝕩}´ ⌽list}
