# Bounces a ball in a window. Generate the bindings in this folder with:
#   h2bqn raylib.h -l raylib -o bindings.bqn
# `bqn main.bqn 60` closes the window after 60 frames.
rl ← •Import "bindings.bqn"

frames ← ⊑(•ParseFloat¨•args)∾∞
size ← 640‿360
radius ← 24

rl.InitWindow size∾<"h2bqn"
rl.SetTargetFPS 60

Draw ← {𝕊 frame:
  room ← size-2×radius
  rl.BeginDrawing ⟨⟩
  rl.ClearBackground rl.rayWhite
  # A struct is the list of its fields: here a Vector2 and a Color.
  rl.DrawCircleV ⟨radius+|room-(2×room)|frame×5‿3, radius, rl.maroon⟩
  rl.DrawText ⟨"Frame "∾•Repr frame, 12, 12, 20, 80‿80‿80‿255⟩
  rl.EndDrawing ⟨⟩
  frame+1
}
drawn ← Draw •_while_ {(𝕩<frames) ∧ ¬rl.WindowShouldClose ⟨⟩} 0

rl.CloseWindow ⟨⟩
•Out "Drew "∾(•Repr drawn)∾" frames"
