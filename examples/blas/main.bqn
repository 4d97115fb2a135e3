# A matrix product with BLAS. Generate the bindings in this folder with:
#   h2bqn cblas.h --pkg openblas -o bindings.bqn
⟨ffi⟩ ← blas ← •Import "bindings.bqn"

# C reads each matrix where it lies, in ravel order, and writes the product into an m×n array.
Product ← {x 𝕊 y:
  m‿k ← ≢x
  n ← 1⊑≢y
  "the shapes do not agree" ! k=≠y
  layout ← blas.cblasRowMajor‿blas.cblasNoTrans‿blas.cblasNoTrans
  ⊑blas.Cblas_dgemm layout ∾ ⟨m, n, k, 1, ffi.In x, k, ffi.In y, n, 0, ffi.Out m‿n, n⟩
}

a ← 2‿3 ⥊ 1+↕6
b ← 3‿2 ⥊ 7+↕6
•Out •Repr a Product b
! (a Product b) ≡ a +˝∘×⎉1‿∞ b
