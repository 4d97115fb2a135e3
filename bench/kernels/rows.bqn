# Times array functions and bare bindings beside by-hand.bqn. Run it where kernels.js has built them.
⟨Row, Calls, Report⟩ ← •Import "../calls/rows.bqn"
Here ← •wdpath⊸•file.At
hand ← ⟨Here "by-hand.so"⟩ •Import "by-hand.bqn"
full‿bare ← •Import∘Here¨ "full.bqn"‿"bare.bqn"

Calls ⟨"Bare, integers", 1.05, hand.Add∘⋈⟜1, bare.Add∘⋈⟜1⟩
Calls ⟨"Bare, structs", 1.05, hand.Add_vectors∘⟨1‿2, 3‿4⟩, bare.Add_vectors∘⟨1‿2, 3‿4⟩⟩

few‿many ← 0.5+↕¨ 4‿1e6
Rows ← {kind 𝕊 ⟨Dot, Lowpass, Product⟩:
  Calls ⟨kind∾"dot of 4", 2.5, hand.Dot˜∘few, Dot˜∘few⟩
  Calls ⟨kind∾"lowpass of 4", 2.5, few⊸hand.Lowpass∘0.5, few⊸Lowpass∘0.5⟩
  Calls ⟨kind∾"product of 2×2", 2.5, hand.Product˜∘(2‿2⥊few), Product˜∘(2‿2⥊few)⟩
  Row ⟨kind∾"dot of a million", 1.1, hand.Dot˜∘many, Dot˜∘many⟩
  Row ⟨kind∾"lowpass of a million", 1.1, many⊸hand.Lowpass∘0.5, many⊸Lowpass∘0.5⟩
}
"shaped, " Rows full.shaped
"Bare shaped, " Rows bare.shaped
Report 41
