# Prints the peak kilobytes of a process that filters a million numbers: bqn peak.bqn ours|byHand
Here ← •wdpath⊸•file.At
⟨Lowpass⟩ ← {
  ⟨"ours"⟩: (•Import Here "full.bqn").shaped ;
  ⟨"byHand"⟩: ⟨Here "by-hand.so"⟩ •Import "by-hand.bqn"
} •args
(0.5+↕1e6) Lowpass 0.5
•Show (•Import "../calls/peak.bqn").Peak @
