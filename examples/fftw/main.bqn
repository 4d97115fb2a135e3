# A Fourier transform with FFTW. Generate the bindings in this folder with:
#   h2bqn fftw3.h --pkg fftw3 -o bindings.bqn
⟨ffi⟩ ← fftw ← •Import "bindings.bqn"

# 𝕩 is an n×2 array of real and imaginary parts, and so is the result.
Transform ← {
  # A plan keeps its pointers after the call that makes it, so these need memory of their own.
  data ← "fftw_complex" ffi.Copy 𝕩
  plan ← fftw.Fftw_plan_dft_1d ⟨≠𝕩, data, data, fftw.fftw_forward, fftw.fftw_estimate⟩
  fftw.Fftw_execute plan
  fftw.Fftw_destroy_plan plan
  ⟨≢𝕩, "double"⟩ ffi.Read data
} ffi._scope

n ← 64
wave ← •math.Sin 2×π×5×(↕n)÷n
strengths ← √+˝˘×˜ Transform wave≍˘0
•Out "The strongest frequency is " ∾ •Repr ⊑⍒(n÷2)↑strengths
