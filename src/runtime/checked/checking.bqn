# Whether the bindings run in checked mode. It is asked as functions are made, and never during a call.

⟨Checking⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨System⟩ ← •Import "../base/system.bqn"
⟨Str⟩ ← •Import "../base/pointers.bqn"

Checking ← {𝕊: "1" ≡ Str (System "*"‿"getenv"‿">*u8:c8") {𝕎𝕩} "H2BQN_CHECK"∾@} _memo
