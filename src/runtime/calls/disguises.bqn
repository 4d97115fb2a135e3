# Forms (see forms.bqn) for values that •FFI cannot pass as their own type (see src/bind/passing.ts).
# Each is written to scratch memory. Then either its bytes are read again as chunks that land in the
# right registers, or the shim is given its address. C has copied it before any other call can start.

⟨FormOf, ResultOf⟩⇐
⟨Cut, Join, _memo⟩ ← •Import "../base/text.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨Constant⟩ ← •Import "forms.bqn"
⟨Allocate⟩ ← •Import "../arrays/memory.bqn"
⟨Reader, Writer⟩ ← •Import "../arrays/transfer.bqn"

# One for each type and each use that may be in a call at once.
Scratch ← {𝕊 code‿·: Allocate ⟨64⌈(TypeOf code).size, 64⟩} _memo
ChunkTypes ← {("IDF" ⊐ (𝕩≠',')/𝕩) ⊏ "u64:i32"‿"f64:i32"‿"f32"}
Together ← {"{" ∾ ("," Join ChunkTypes 𝕩) ∾ "}"}

FormOf ← {strict 𝕊 param:
  code‿letters ← '~' Cut ('>'=⊑param.code) ↓ param.code
  type ← TypeOf code
  p ← Scratch code‿param.index
  put ← {type.direct∧¬strict ? (p.Cast type.Spell 0‿0‿0).write ; code Writer p}
  temporary ⇐ (¬type.flat) ∧ strict∨¬type.direct
  types‿send‿s ⇐ {
    0=≠letters ? ⟨⟨"*"⟩, "S# a#", p˙∘Put⟩ ;
    ⟨Read⟩ ← p.Cast Together letters
    Chunks ← Read∘0∘Put
    {∨´letters=',' ? ⟨ChunkTypes letters, "⊑t#←S# a#,1⊑t#", Chunks⟩ ; ⟨⟨Together letters⟩, "S# a#", Chunks⟩}
  }
}

ResultOf ← {
  code‿letters ← '~' Cut ('>'=⊑𝕩) ↓ 𝕩
  p ← Scratch code‿"result"
  get ← code Reader p
  {
    0=≠letters ? ⟨"", get, ⟨Constant p⟩⟩ ;
    ⟨Together letters, Get∘(p.Cast Together letters).Write, ⟨⟩⟩
  }
}
