# Function types that cross through an adapter in the shim (see src/bind/adapters.ts).

⟨Adapted, ByAddress, Entries⟩⇐
⟨Binder⟩ ← •Import "../base/system.bqn"
⟨At, Pointer⟩ ← •Import "../base/pointers.bqn"
⟨TypeOf⟩ ← •Import "../values/types.bqn"
⟨native, Placed⟩ ← •Import "placement.bqn"
⟨Shim⟩ ← •Import "shim.bqn"
thunks ← •Import "thunks.bqn"

# Binds one of the adapter's functions to the •FFI description 𝕩.
Bind ← {number‿name 𝕊 description: ((Shim @) Binder ∾⟨"h2bqn_adapter", number, "_", name⟩) {𝕎𝕩} description}

# As `Aimable`.
Adapted ← {number 𝕊 description:
  aim ← number‿"aim" Bind ""‿">*"
  call ← number‿"call" Bind description
  target ← @
  ⟨{Aim target ⋄ Call 𝕩}, {target ↩ Pointer 𝕩}⟩
}

# As `Placed`, for the call that an entry makes to its thunk: it gives the address of each value.
ByAddress ← {𝕊 codes:
  addresses ← (native‿∞ Placed ⟨"void"⟩ ∾ "*"¨codes).arguments
  spots ← addresses {⟨pieces⟩ 𝕊 ⟨size⟩: pieces‿size ⇐ ⋄ indirect ⇐ 1}⟜TypeOf¨ codes
  result‿arguments‿x87 ⇐ ⟨⊑spots, 1↓spots, 0⟩
}

# The function that takes an entry, as `Take` does a thunk. One that is given back is used last.
Entries ← {𝕊 number:
  enter ← number‿"entry" Bind "*"‿"i32"‿"*"
  free ← ↕256
  {𝕊:
    "only 256 callbacks of this type can be live. Free those that C is done with by ffi.Release" ! 0<≠free
    ⟨Serve⟩ ⇐ thunk ← thunks.Take @
    index ← ⊑free
    free ↓˜↩ 1
    address ⇐ At pointer ⇐ Enter index‿thunk.pointer
    GiveBack ⇐ {𝕊: thunk.GiveBack thunk ⋄ free ∾↩ index}
  }
}
