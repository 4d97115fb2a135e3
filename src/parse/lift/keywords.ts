/** The keywords that can stand in a declaration, under all the spellings that compilers accept. */
import type { Qualifiers } from "../../model/types.js";

export type Keyword =
  /** Part of a basic type's name, in its standard spelling. */
  | { readonly role: "word"; readonly word: string }
  | { readonly role: "qualifier"; readonly word: keyof Qualifiers }
  | { readonly role: "storage"; readonly word: Storage }
  | { readonly role: "tag"; readonly word: "struct" | "union" | "enum" }
  /** Makes a type from what follows in parentheses. */
  | { readonly role: "operator"; readonly word: TypeOperator }
  /** Introduces attributes in parentheses, or is one itself. */
  | { readonly role: "attribute" | "convention"; readonly word: string }
  /** Means nothing to a binding. */
  | { readonly role: "noise"; readonly word: string };

export type Storage = "typedef" | "extern" | "static" | "constexpr";
export type TypeOperator = "typeof" | "typeof_unqual" | "_BitInt" | "_Atomic";

const KEYWORDS = new Map<string, Keyword>();
/** Keywords only in C23 or in some dialects: an older header may use them as names. */
const SOFT = new Set(
  "bool typeof typeof_unqual alignas constexpr thread_local asm restrict _Float16 _Float32 _Float64 _Float128 _Float32x _Float64x __bf16 __fp16 __int8 __int16 __int32 __int64 _cdecl _stdcall".split(
    " ",
  ),
);

/** Each entry of `list` is a word, or `word=spelling=spelling` where it has others. */
function add(role: Keyword["role"], list: string): void {
  for (const entry of list.split(" ")) {
    const [word, ...spellings] = entry.split("=");
    const keyword = { role, word } as Keyword;
    for (const spelling of spellings.length > 0 ? spellings : [word])
      KEYWORDS.set(spelling, keyword);
  }
}

add("word", "void char=char=__int8 short=short=__int16 int=int=__int32 long float double unsigned");
add("word", "signed=signed=__signed=__signed__ bool=bool=_Bool __int64 __int128 __builtin_va_list");
add("word", "_Complex=_Complex=__complex__=__complex _Float16=_Float16=__fp16 __bf16 _Float32");
add("word", "_Float64 _Float128=_Float128=__float128 _Float32x _Float64x __float80");
add("word", "__int128_t __uint128_t");
add("qualifier", "const=const=__const=__const__ volatile=volatile=__volatile=__volatile__");
add("qualifier", "atomic=_Atomic restrict=restrict=__restrict=__restrict__");
add("storage", "typedef extern static constexpr");
add("tag", "struct union enum");
add("operator", "typeof=typeof=__typeof=__typeof__ _BitInt=_BitInt=_ExtInt");
add("operator", "typeof_unqual=typeof_unqual=__typeof_unqual=__typeof_unqual__");
add("attribute", "gnu=__attribute__=__attribute microsoft=__declspec=_declspec");
add("attribute", "alignas=_Alignas=alignas asm=asm=__asm=__asm__");
add("convention", "vectorcall=__vectorcall regcall=__regcall ptr32=__ptr32");
add("noise", "inline=inline=__inline=__inline__=_inline=__forceinline _Noreturn register auto");
add("noise", "__extension__ _Thread_local thread_local __thread");
add("noise", "_Nullable _Nonnull _Null_unspecified _Nullable_result __unaligned __w64 __ptr64");
add("noise", "__cdecl _cdecl __stdcall _stdcall __fastcall __thiscall __sptr __uptr");

export function keywordOf(text: string): Keyword | undefined {
  return KEYWORDS.get(text);
}

export function isSoftKeyword(text: string): boolean {
  return SOFT.has(text);
}

export function isStaticAssert(text: string): boolean {
  return text === "_Static_assert" || text === "static_assert";
}

/** The guesses below apply only to names that no header defines. */
export function looksLikeMacro(name: string): boolean {
  return /^_*[A-Z][A-Z\d_]*$|^_[A-Z]\w*_$|^__[a-z_]*[^t]$/.test(name) || looksLikeMarker(name);
}

export function looksLikeMarker(name: string): boolean {
  return /API|EXPORT|IMPORT|PUBLIC|EXTERN|DECL|DLL|CALL|_(?:api|export)$/.test(name);
}

export function mayChangeLayout(name: string): boolean {
  return /pack|align|vector|simd/i.test(name);
}

export function mayMeanNoSymbol(name: string): boolean {
  return /STATIC|INLINE/i.test(name);
}

/** Whether `words` are only type keywords, tags, stars and typedefs that are already declared. */
export function areTypeWords(
  names: { isTypedef(name: string): boolean },
  words: readonly string[],
): boolean {
  return words.every((word, i) => {
    const role = keywordOf(word)?.role;
    if (role) return role === "word" || role === "qualifier" || role === "tag";
    return word === "*" || names.isTypedef(word) || keywordOf(words[i - 1])?.role === "tag";
  });
}
