# Your own C as array functions. Compile it and generate the bindings in this folder with:
#   h2bqn kernel.c -o bindings.bqn
⟨Lowpass, Escape⟩ ← (•Import "bindings.bqn").shaped

•Out •Repr 8‿8‿8‿0 Lowpass 0.5
# It takes 𝕨, so it works on each row of a table.
! (2‿2⥊4‿6‿2‿3) ≡ (2‿2⥊8‿8‿4‿4) Lowpass⎉1 0.5

steps ← Escape ⟨8÷˜(↕17)-8, 20÷˜(↕54)-42, 40⟩
•Out˘ (steps=40) ⊏ " #"
