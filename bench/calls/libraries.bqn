# Bulk calls to real libraries, beside hand-written •FFI: bqn libraries.bqn BLAS ZSTD
# It runs in the folder of blas.bqn, fftw.bqn and zstd.bqn. The arguments are the libraries' paths.

⟨Row, Report⟩ ← •Import "rows.bqn"
blasPath‿zstdPath ← •args
blas‿fftw ← {•Import •wdpath •file.At 𝕩∾".bqn"}¨ "blas"‿"fftw"
Random ← (•MakeRand 1).Range⟜0

x‿y ← Random¨ 2⥊n←5e6
dot ← blasPath •FFI "f64"‿"cblas_ddot"‿"i32"‿"*f64"‿"i32"‿"*f64"‿"i32"
⟨In⟩ ← blas.ffi
Row ⟨"cblas_ddot, In", 1.1, {𝕊: Dot n‿x‿1‿y‿1}, {𝕊: blas.Cblas_ddot ⟨n, In x, 1, In y, 1⟩}⟩

a‿b‿c ← Random¨ 3⥊×˜m←1000
gemm ← blasPath •FFI "&"‿"cblas_dgemm" ∾ (6⥊<"i32") ∾ "f64"‿"*f64"‿"i32"‿"*f64"‿"i32"‿"f64"‿"&f64"‿"i32"
product ← ⟨blas.cblasRowMajor, blas.cblasNoTrans, blas.cblasNoTrans, m, m, m, 1, a, m, b, m, 0, c, m⟩
Row ⟨"cblas_dgemm, Ref", 1.3, {𝕊: Gemm product}, {𝕊: ⊑blas.Cblas_dgemmRef product}⟩

signal ← Random ⟨2⋆20, 2⟩
malloc ← @ •FFI "*"‿"malloc"‿">u64"
memcpy ← @ •FFI "*"‿"memcpy"‿"*"‿"*f64"‿"u64"
Last ← {
  value ← (𝕩.Cast "f64").Read 1-˜≠⥊signal
  fftw.ffi.Free 𝕩
  value
}
size ← 8×≠⥊signal
Row ⟨"fftw_complex, Copy", 3, {𝕊: Last Memcpy ⟨Malloc size, ⥊signal, size⟩}, {𝕊: Last "fftw_complex" fftw.ffi.Copy signal}⟩

compress ← ⟨zstdPath⟩ •Import "compress.bqn"
Row ⟨"zstd, In and Out", 1.2, compress.byHand, compress.ours⟩

Report 7
