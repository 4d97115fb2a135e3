# Finds the shim that was built for these very bindings.

⟨path, Verified⟩⇐
⟨Beside, shimFile, shimStamp⟩ ← •Import "../settings.bqn"
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨os⟩ ← •Import "../base/system.bqn"
⟨IsNull, Str⟩ ← •Import "../base/pointers.bqn"
⟨Loaded⟩ ← •Import "library.bqn"
⟨Open⟩ ← •Import "search.bqn"

Fits ← {shimStamp ≡ Str (𝕩 •FFI "*"‿"h2bqn_stamp") {𝕎𝕩} ⟨⟩}

# Under a path that it has loaded, the loader gives the same library, even once the file is rebuilt.
# Under a new spelling it looks at the file, so each stamp has a spelling of its own.
Current ← {
  ¬IsNull Loaded 𝕩 ? ¬Fits 𝕩 ?
    slashes ← 1 + "0123456789abcdef"⊐shimStamp
    ∾⟨•file.Parent 𝕩, ∾('.'∾⥊⟜'/')¨ slashes, shimFile⟩ ;
  𝕩
}
path ← Current⍟(os≡"linux") Beside shimFile

# Loads it, and gives the path that •FFI is to use.
Verified ← {𝕊:
  shim ← "the shim "∾Beside shimFile
  advice ← "Generate the bindings again with --shim, or compile it as the top of its C file says"
  (∾⟨shim, " is missing. ", advice⟩) ! •file.Exists path
  ·‿loaded ← ⊑Open path
  remedy ← "If it was rebuilt while BQN ran, restart BQN; otherwise generate both again"
  (∾⟨shim, " was made for other bindings. ", remedy⟩) ! Fits loaded
  loaded
} _memo
