# Moves values between BQN and C memory.

⟨Put, Take, RoomFor, Write, Stored, Store, Load, Encode, Decode⟩⇐
⟨Readers, ReaderAt, Reader, Writer, Peek⟩⇐
⟨_memo⟩ ← •Import "../base/text.bqn"
⟨System⟩ ← •Import "../base/system.bqn"
⟨Offset⟩ ← •Import "../base/pointers.bqn"
⟨Deepest, Exact, TypeOf⟩ ← •Import "../values/types.bqn"
⟨KindOf⟩ ← •Import "../calls/looks.bqn"
⟨CarrierOf, CheckListed, CountOf, Zeros⟩ ← •Import "carriers.bqn"
⟨Room⟩ ← •Import "memory.bqn"

Putter ← {System ""‿"memcpy"‿"*"‿('*'∾𝕩)‿"u64"} _memo
Taker ← {System "&"‿"memcpy"‿('&'∾𝕩)‿"*"‿"u64"} _memo
# Copies the `units` of a carrier to `p`; and gives those of the `count` values at `p`.
Put ← {carrier‿type 𝕊 p‿units:
  (Putter carrier.type) {𝕎𝕩} ⟨p, units, type.size × carrier CountOf units⟩
}
Take ← {carrier‿type 𝕊 p‿count:
  (Taker carrier.type) {𝕎𝕩} ⟨carrier Zeros count, p, count×type.size⟩
}

# Gives `Deliver carrier‿units` for an array of values of `code` and of the look `kind`. Once only a
# strict carrier has taken an array, that one goes first, because CBQN never frees what •FFI refuses.
SenderOf ← {𝕊 code‿kind:
  strict ← 0
  _with ← {deliver 𝕗 _𝕣 array:
    carrier ← CarrierOf code‿kind‿𝕗‿0
    Deliver ⟨carrier, carrier.To array⟩
  }
  Strictly ← {
    delivered ← 𝕨 1 _with 𝕩
    strict ↩ 1
    delivered
  }
  {strict ? 𝕨 Strictly 𝕩 ; 𝕨 0 _with⎊Strictly 𝕩}
} _memo
_sent ← {code Deliver _𝕣 array:
  f ← SenderOf code⋈KindOf array
  deliver F array
}
# Writes the values 𝕩 of the code 𝕨 where `𝔽 count` says, and gives ⟨that pointer, count⟩.
_written ← {code Place _𝕣 array:
  code {𝕊 carrier‿units:
    count ← carrier CountOf units
    p ← Place count
    ⟨carrier, TypeOf code⟩ Put p‿units
    p‿count
  } _sent array
}

# Temporary memory for 𝕩 values of the code 𝕨.
RoomFor ← {
  ⟨size, align⟩ ← TypeOf 𝕨
  size‿align Room 𝕩
}
# Writes the values 𝕩 of `code` at `p`.
Write ← {code‿p 𝕊 array: code p˙ _written array}
# ⟨pointer, count⟩ for temporary memory that holds the values 𝕩 of the code 𝕨, and a zero one.
Stored ← {code 𝕊 array: code (code RoomFor 1⊸+) _written array}
Store ← {⊑𝕨 Stored (TypeOf 𝕨) CheckListed 𝕩}
# The list of `count` values of `code` at 𝕩.
Load ← {code‿count 𝕊 p:
  carrier ← CarrierOf code‿"items"‿0‿1
  carrier.From ⟨carrier, TypeOf code⟩ Take p‿count
}

Recaster ← {𝕊 to‿from: System "&"‿"memcpy"‿('&'∾to)‿('*'∾from)‿"u64"} _memo
# The bytes of the values 𝕩 of `code`, as a list of the integer type `unit`; and back.
Encode ← {code‿unit 𝕊 array:
  code {𝕊 carrier‿units:
    size ← (TypeOf code).size × carrier CountOf units
    (Recaster unit‿carrier.type) {𝕎𝕩} ⟨(size÷(TypeOf unit).size)⥊0, units, size⟩
  } _sent array
}
Decode ← {code‿unit 𝕊 list:
  carrier ← CarrierOf code‿"items"‿0‿1
  size ← (TypeOf unit).size × ≠list
  carrier.From (Recaster carrier.type‿unit) {𝕎𝕩} ⟨carrier Zeros size÷(TypeOf code).size, list, size⟩
}

CodecOf ← {(•Import "../values/values.bqn").CodecOf 𝕩}
# For the code 𝕩, what makes a function that reads the value 𝕨 bytes after the pointer 𝕩.
Readers ← {𝕊 code:
  ⟨size, plain⟩ ← TypeOf code
  exact ← Deepest 1‿0‿code
  Raw ← {size>0 ? 0=size|𝕨 ? (𝕩.Cast exact).Read∘(𝕨÷size) ; ((𝕩 Offset 𝕨).Cast exact).Read∘0}
  {plain ? raw ; ⟨Out⟩ ← CodecOf code ⋄ {Out∘𝕏}∘Raw}
} _memo
ReaderAt ← {code‿offset 𝕊 p:
  make ← Readers code
  offset Make p
}
# Functions that read and write the one value of the code 𝕨 at the pointer 𝕩.
Reader ← {𝕨‿0 ReaderAt 𝕩}
Writer ← {(𝕨 Exact 𝕩).Write∘(CodecOf 𝕨).In}
Peek ← {(𝕨 Reader 𝕩) {𝕎𝕩} @}
