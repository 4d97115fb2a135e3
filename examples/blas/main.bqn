# BLAS as array functions, from the notes in blas.h. Generate the bindings in this folder with:
#   h2bqn blas.h --pkg openblas -o bindings.bqn
⟨Dot⇐Cblas_ddot, Product⇐Cblas_dgemm⟩ ← (•Import "bindings.bqn").shaped

a ← 2‿3 ⥊ 1+↕6
b ← 3‿2 ⥊ 7+↕6
•Out •Repr a Product b
! (a Product b) ≡ a +˝∘×⎉1‿∞ b
! (a Product b) ≡ a Dot⎉1⎉1‿∞ ⍉b
