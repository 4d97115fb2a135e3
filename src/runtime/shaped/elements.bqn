# Measures an argument of an array function whose elements are records or arrays.

⟨ShapeOf⟩⇐

ShapeOf ← {code‿rank 𝕊 given: ≢given}
