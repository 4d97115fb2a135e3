# Single-header libraries, with nothing to build or link. Generate the bindings in this folder with:
#   h2bqn stb/stb_image.h stb/stb_image_write.h --implement STB_IMAGE_IMPLEMENTATION --implement STB_IMAGE_WRITE_IMPLEMENTATION -o bindings.bqn
⟨ffi⟩ ← stb ← •Import "bindings.bqn"

# An image is an h×w×channels array of bytes.
Save ← {path 𝕊 pixels:
  h‿w‿channels ← ≢pixels
  "cannot write the file" ! stb.Stbi_write_png ⟨path, w, h, channels, "stbi_uc" ffi.In pixels, 0⟩
}
Load ← {𝕊 path:
  memory‿w‿h‿channels ← stb.Stbi_load ⟨path, ffi.Out ⟨⟩, ffi.Out ⟨⟩, ffi.Out ⟨⟩, 0⟩
  {𝕊: !stb.Stbi_failure_reason ⟨⟩}⍟ffi.IsNull memory
  pixels ← ⟨h‿w‿channels, "stbi_uc"⟩ ffi.Read memory
  stb.Stbi_image_free memory
  pixels
}

gradient ← > (4×↕48) {𝕨‿𝕩‿128}⌜ 4×↕64
file ← •file.At "gradient.png"
file Save gradient
loaded ← Load file
•Out ∾⟨"Shape ", •Repr ≢loaded, ", ", (loaded≡gradient)⊑"changed"‿"unchanged"⟩
