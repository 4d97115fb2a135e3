# Prints the microseconds that first calls take: bqn first.bqn LIBRARY BINDINGS
# The first figure is for the call that loads raylib. The others are for calls of different kinds.
library‿file ← •args
⟨ffi⟩ ← rl ← ⟨library⟩ •Import file
calls ← ⟨
  rl.getRandomValue‿⟨1, 2⟩
  rl.lerp‿⟨1, 2, 3⟩
  rl.vector2Add‿⟨1‿2, 3‿4⟩
  rl.textLength‿"abc"
  rl.matrixIdentity‿⟨⟩
  rl.genImageColor‿⟨2, 2, 1‿2‿3‿4⟩
  rl.checkCollisionPointPoly‿⟨1‿1, ⟨0‿0, 3‿0, 0‿3⟩, 3⟩
  rl.vector3OrthoNormalizeRef‿⟨⟨1‿0‿0⟩, ⟨0‿1‿0⟩⟩
  rl.computeCRC32‿⟨1‿2‿3, 3⟩
  rl.getCodepoint‿⟨"a", ffi.Out ⟨⟩⟩
  rl.textFormat‿⟨"%s", "a"⟩
  rl.textSplit‿⟨"a b", 32, ⟨0⟩⟩
⟩
{𝕊 f‿x: •Show ⌊1e6 × F•_timed x}¨ calls
