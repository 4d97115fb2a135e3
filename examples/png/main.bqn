# A PNG file as an h×w×4 array of red, green, blue and alpha. Generate the bindings in this folder with:
#   h2bqn png.h --pkg libpng -o bindings.bqn
⟨ffi⟩ ← png ← •Import "bindings.bqn"

# 𝕩 is a function's result, which is 0 if the image 𝕨 holds a message.
Check ← {(ffi.Str ("png_image" ffi.Fields 𝕨).message) ! 𝕩≠0}

Save ← {path 𝕊 pixels:
  image ← "png_image" ffi.Copy ⟨{
    height‿width ⇐ 2↑≢pixels
    version ⇐ png.png_image_version
    format ⇐ png.png_format_rgba
  }⟩
  image Check png.Png_image_write_to_file ⟨image, path, 0, "png_byte" ffi.In pixels, 0, @⟩
} ffi._scope

Load ← {𝕊 path:
  image ← "png_image" ffi.Copy ⟨{version⇐png.png_image_version}⟩
  image Check png.Png_image_begin_read_from_file image‿path
  "format" ("png_image" ffi.View image).Set png.png_format_rgba
  ⟨height, width⟩ ← "png_image" ffi.Fields image
  status‿pixels ← png.Png_image_finish_read ⟨image, @, "png_byte" ffi.Out height‿width‿4, 0, @⟩
  image Check status
  pixels
} ffi._scope

gradient ← > (4×↕48) {𝕨‿𝕩‿128‿255}⌜ 4×↕64
file ← •file.At "gradient.png"
file Save gradient
loaded ← Load file
•Out ∾⟨"Shape ", •Repr ≢loaded, ", ", (loaded≡gradient)⊑"changed"‿"unchanged"⟩
