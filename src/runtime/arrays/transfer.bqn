# Moves values between BQN and C memory. What is done for each type is worked out once.

⟨Write, Stored, Store, Pointee, Load, Readers, Writers, Reader, Writer, Peeker, Peek, Report, Reporter, Borrowing⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨Bound⟩ ← •Import "../base/system.bqn"
⟨AtHalves, Chars, Offset⟩ ← •Import "../base/pointers.bqn"
⟨Caster, Deepest, PointersOf, TypeOf⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨CarrierOf, CheckListed, CodecOf⟩ ← •Import "carriers.bqn"
⟨Borrow, Pending, Returning⟩ ← •Import "memory.bqn"

CarrierFor ← {CarrierOf ⟨𝕨, KindOf 𝕩, 0⟩}

# Writes the values 𝕩 of `code` at `p`.
Write ← {code‿p 𝕊 array:
  ⟨Put, To⟩ ← code CarrierFor array
  p Put To array
}
# ⟨pointer, count⟩ for a copy of the values 𝕩 of the code 𝕨, with a zero one after them.
Stored ← {(𝕨 CarrierFor 𝕩) Copied 𝕩}
Copied ← {⟨Count, Held, To⟩ 𝕊 array:
  units ← To array
  ⟨(1 Held units).Cast "", Count units⟩
}
# That pointer for a list; and for whatever stands for a pointer to the code 𝕨.
Store ← {⊑𝕨 Stored (TypeOf 𝕨) CheckListed 𝕩}
Pointee ← {6=•Type 𝕩 ? ⊑(CarrierOf 𝕨‿"members"‿0) Copied 𝕩 ; 𝕨 Store 𝕩}
# The list of `count` values of `code` at 𝕩.
Load ← {code‿count 𝕊 p:
  ⟨From, Take⟩ ← CarrierOf code‿"items"‿0
  From count Take p
}

# For the code 𝕩, what makes functions that read and write the value 𝕨 bytes after the pointer 𝕩.
# 𝔽 makes one from an index and a pointer of that type.
_placed ← {F _𝕣 code:
  size ← 1⌈(TypeOf code).size
  cast ← Caster Deepest 1‿0‿code
  {0=size|𝕨 ? (𝕨÷size) F Cast 𝕩 ; 0 F Cast 𝕩 Offset 𝕨}
}
Readers ← {
  (TypeOf 𝕩).plain ? {𝕩.Read∘𝕨} _placed 𝕩 ;
  ⟨Out⟩ ← CodecOf 𝕩
  {Out∘(𝕩.Read∘𝕨)} _placed 𝕩
} _memo
Writers ← {
  ⟨In⟩ ← CodecOf 𝕩
  {𝕨⊸𝕩.Write∘In} _placed 𝕩
} _memo
# Those functions for the code 𝕨 and the pointer 𝕩.
Reader ← {make ← Readers 𝕨 ⋄ 0 Make 𝕩}
Writer ← {make ← Writers 𝕨 ⋄ 0 Make 𝕩}
# The function that gives the value of the code 𝕩 at a pointer; and that value, of the code 𝕨 at 𝕩.
Peeker ← {
  Cast‿Out ← ⟨Caster Deepest 1‿0‿𝕩, {(TypeOf 𝕩).plain ? ⊢ ; (CodecOf 𝕩).out} 𝕩⟩
  {Out (Cast 𝕩).Read 0}
} _memo
Peek ← {(Peeker 𝕨) {𝕎𝕩} 𝕩}

# Tells the owner of memory where the `count` values of the code 𝕨 at `p` point.
Report ← {code 𝕊 p‿count:
  ⟨size⟩ ← TypeOf code
  bytes ← count‿size ⥊ (count×size) Chars p
  halves ← ⟨8‿'c', 32‿'i'⟩•bit._cast ⥊(⥊(PointersOf code)+⌜↕8)⊸⊏˘ bytes
  Returning AtHalves <˘⍉⟨2÷˜≠halves, 2⟩⥊halves
}
# The function that does so for one value of the code 𝕩, and gives it.
Reporter ← {𝕊 code: {0=≠Pending @ ? 𝕩 ; code Report code Stored ⟨𝕩⟩ ⋄ 𝕩}}

# `Hold`, which copies units of a carrier, but not those that •FFI passes where they lie. A pointer into
# them is then good for as long as the program has the array, too.
Borrowing ← {⟨unit, size, Count⟩ 𝕊 hold:
  # Two copies would have two addresses, whose quotient is not just 1.
  divide ← Bound ⟨"{u64:i32,u64:i32}", "lldiv", '*'∾unit, '*'∾unit⟩
  locate ← Bound ⟨"*", "memmove", '*'∾unit, '*'∾unit, "u64"⟩
  {⟨1‿0, 0‿0⟩≡Divide 𝕩‿𝕩 ? Borrow ⟨p ← Locate 𝕩‿𝕩‿0, size×Count 𝕩, 𝕩⟩ ⋄ ⟨p, Count 𝕩⟩ ; Hold 𝕩}
}
