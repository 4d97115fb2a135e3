# Prints the nanoseconds that calls take: bqn calls.bqn LIBRARY OUR_BINDINGS THEIR_BINDINGS
library‿ourFile‿theirFile ← •args
ours‿theirs ← ⟨library⟩⊸•Import¨ ourFile‿theirFile
bare ← library •FFI "f32"‿"Lerp"‿"f32"‿"f32"‿"f32"
numbers‿strings ← ⟨1‿2‿3, "hello"‿"world"⟩
cases ← ⟨
  ours.lerp‿numbers, bare‿numbers
  ours.textIsEqual‿strings, theirs.textIsEqual‿strings
  {ours.Lerp𝕩}‿numbers, {theirs.Lerp𝕩}‿numbers
⟩
rounds ← 41
times ← {𝕊: {𝕊 f‿x: 1e9 × 50000 F•_timed x}¨ cases}¨ ↕rounds
•Out∘•Repr¨ ((⌊rounds÷2)⊑∧)˘ ⍉>times
