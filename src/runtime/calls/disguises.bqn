# Forms (see forms.bqn) for values that •FFI cannot pass as their own type (see src/bind/passing.ts).
# Each is written to scratch memory. Then either its bytes are read again as chunks that land in the
# right registers, or the shim is given its address. C has copied it before any other call can start.

⟨FormOf, ResultOf⟩⇐
⟨Cut, Join, _memo⟩ ← •Import "../base/text.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Stored⟩ ← •Import "signature.bqn"
⟨Form⟩ ← •Import "forms.bqn"
⟨Allocate⟩ ← •Import "../arrays/memory.bqn"
⟨Reader, Writer⟩ ← •Import "../arrays/transfer.bqn"

# One for each type and each use that may be in a call at once.
Scratch ← {𝕊 code‿·: Allocate ⟨64⌈(TypeOf code).size, 64⟩} _memo
ChunkTypes ← {("IDF" ⊐ (𝕩≠',')/𝕩) ⊏ "u64:i32"‿"f64:i32"‿"f32"}
Together ← {"{" ∾ ("," Join ChunkTypes 𝕩) ∾ "}"}

FormOf ← {trusted 𝕊 param:
  type ← TypeOf code ← Stored param.code
  trusted ∧↩ type.direct
  letters ← 1⊑'~' Cut param.code
  p ← Scratch code‿param.index
  put ← {trusted ? (p.Cast type.Spell 0‿0‿0).write ; code Writer p}
  apart ← ∨´letters=','
  types‿send ← {
    0=≠letters ? ⟨⟨"*"⟩, p˙∘Put⟩ ;
    ⟨apart ⊑ ⟨⟨Together letters⟩, ChunkTypes letters⟩, (p.Cast Together letters).Read∘0∘Put⟩
  }
  Form ⟨types, send, @, apart, ¬trusted∨type.flat⟩
}

ResultOf ← {
  letters ← 1⊑'~' Cut 𝕩
  p ← Scratch ⟨Stored 𝕩, "result"⟩
  get ← (Stored 𝕩) Reader p
  {
    0=≠letters ? ⟨"", get, ⟨p⟩⟩ ;
    ⟨Together letters, Get∘(p.Cast Together letters).Write, ⟨⟩⟩
  }
}
