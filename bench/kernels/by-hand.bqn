# What a person would write for kernel.c, built by hand. •args has the library's path.
⟨library⟩ ← •args
add ⇐ library •FFI "i32"‿"add"‿"i32"‿"i32"
add_vectors ⇐ library •FFI "{f32,f32}"‿"add_vectors"‿"{f32,f32}"‿"{f32,f32}"
cDot ← library •FFI "f64"‿"dot"‿"u64"‿"*f64"‿"*f64"
cLowpass ← library •FFI "&"‿"lowpass"‿"u64"‿"*f64"‿"f64"‿"&f64"
cProduct ← library •FFI "&"‿"product"‿"i32"‿"i32"‿"i32"‿"*f64"‿"*f64"‿"&f64"
Dot ⇐ {CDot ⟨≠𝕨, 𝕨, 𝕩⟩}
Lowpass ⇐ {CLowpass ⟨≠𝕨, 𝕨, 𝕩, (≠𝕨)⥊0⟩}
Product ⇐ {
  m‿k ← ≢𝕨
  n ← 1⊑≢𝕩
  m‿n ⥊ CProduct ⟨m, k, n, 𝕨, 𝕩, (m×n)⥊0⟩
}
