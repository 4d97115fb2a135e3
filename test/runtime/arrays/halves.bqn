⟨Part, Is⟩ ← •Import "../check.bqn"
⟨SplitAll, JoinAll⟩ ← Part "arrays/halves"

values ← ⟨0, ¯1, 2⋆31, 1-2⋆53, 1-˜2⋆53⟩
⟨0, 0, ¯1, ¯1, -2⋆31, 0⟩ Is SplitAll 3↑values
values Is 1 JoinAll SplitAll values
⟨7, 4294967295‿4294967295, 2097152‿0⟩ Is 0 JoinAll 7‿0‿¯1‿¯1‿0‿2097152
⟨¯3⟩ Is 1 JoinAll SplitAll ⟨¯3⟩
⟨⟩ Is 1 JoinAll SplitAll ⟨⟩
