/** The functions that a compiler knows without a header: its built-in ones, and those of standard C. */
import { SIGN_FUNCTION } from "../../constant/float-builtins.js";
import type { FunctionDecl } from "../../model/api.js";
import type { FunctionType } from "../../model/types.js";
import { tokenize } from "../../source/lexer.js";
import type { Token } from "../../source/token.js";
import type { Entity, Symbols } from "../symbols.js";

const PREFIX = "__builtin_";

/** Each signature, with the functions that have it. `real` is each floating type, by suffix. */
const LIBRARY: Readonly<Record<string, string>> = {
  "real (real)":
    "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor lgamma " +
    "log log10 log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc",
  "real (real, real)": "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder",
  "real (real, real, real)": "fma",
  "real (real, int)": "ldexp scalbn",
  "real (real, int *)": "frexp",
  "real (real, real *)": "modf",
  "real (real, real, int *)": "remquo",
  "int (real)": "ilogb",
  "long (real)": "lrint lround",
  "long long (real)": "llrint llround",
  "int (int)": "abs",
  "long (long)": "labs",
  "long long (long long)": "llabs",
  "void (void)": "abort",
  "void *(size)": "malloc",
  "void *(size, size)": "calloc",
  "void *(void *, size)": "realloc",
  "void (void *)": "free",
  "void *(void *, const void *, size)": "memcpy memmove",
  "void *(void *, int, size)": "memset",
  "int (const void *, const void *, size)": "memcmp",
  "void *(const void *, int, size)": "memchr",
  "size (const char *)": "strlen",
  "int (const char *, const char *)": "strcmp",
  "int (const char *, const char *, size)": "strncmp",
  "char *(const char *, int)": "strchr strrchr",
  "char *(char *, const char *)": "strcpy strcat",
  "char *(char *, const char *, size)": "strncpy strncat",
  "char *(const char *, const char *)": "strstr",
  "double (const char *, char **)": "strtod",
  "float (const char *, char **)": "strtof",
  "long (const char *, char **, int)": "strtol",
  "unsigned long (const char *, char **, int)": "strtoul",
  "long long (const char *, char **, int)": "strtoll",
  "unsigned long long (const char *, char **, int)": "strtoull",
};

/** These have no symbol, so only the compiler can call them. */
const INTRINSIC: Readonly<Record<string, string>> = {
  "int (unsigned)": "clz ctz popcount parity",
  "int (unsigned long)": "clzl ctzl popcountl parityl",
  "int (unsigned long long)": "clzll ctzll popcountll parityll",
  "int (int)": "ffs",
  "int (long)": "ffsl",
  "int (long long)": "ffsll",
  "unsigned short (unsigned short)": "bswap16",
  "unsigned (unsigned)": "bswap32",
  "unsigned long long (unsigned long long)": "bswap64",
  "int (double)": "isnan isinf isinf_sign isfinite isnormal",
  "int (double, double)": "isgreater isgreaterequal isless islessequal islessgreater isunordered",
  "real (real, int)": "powi",
  "_Bool (int, int, int *)": "sadd_overflow ssub_overflow smul_overflow",
  "_Bool (long, long, long *)": "saddl_overflow ssubl_overflow smull_overflow",
  "_Bool (long long, long long, long long *)": "saddll_overflow ssubll_overflow smulll_overflow",
  "_Bool (unsigned, unsigned, unsigned *)": "uadd_overflow usub_overflow umul_overflow",
  "_Bool (unsigned long, unsigned long, unsigned long *)":
    "uaddl_overflow usubl_overflow umull_overflow",
  "_Bool (unsigned long long, unsigned long long, unsigned long long *)":
    "uaddll_overflow usubll_overflow umulll_overflow",
  "void (void *, size)": "bzero",
  "void (void)": "trap",
  "void (const void *, ...)": "prefetch",
};

function signaturesIn(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  const formats = Object.entries({ "": "double", f: "float", l: "long double" });
  return new Map(
    Object.entries(table).flatMap(([signature, names]) =>
      (signature.includes("real") ? formats : formats.slice(0, 1)).flatMap(([suffix, real]) =>
        names
          .split(" ")
          .map((name) => [name + suffix, signature.replaceAll("real", real)] as const),
      ),
    ),
  );
}

export class StandardFunctions {
  private readonly library = signaturesIn(LIBRARY);
  private readonly intrinsic = signaturesIn(INTRINSIC);
  /** Those that were declared here, and not by a header. */
  readonly supplied = new Map<string, Entity>();

  constructor(private readonly symbols: Symbols) {}

  private signatureOf(name: string, compiled: boolean): string | undefined {
    if (name.startsWith(PREFIX)) {
      const plain = name.slice(PREFIX.length);
      return this.library.get(plain) ?? (compiled ? this.intrinsic.get(plain) : undefined);
    }
    // The shim, which a long double needs too, can name only what the headers declare.
    const signature = compiled ? undefined : this.library.get(name);
    return signature?.includes("long double") ? undefined : signature;
  }

  private entityFor(name: string, { file, start }: Token, signature: string): Entity {
    const { symbols } = this;
    const text = signature.replaceAll("size", symbols.target.size);
    const decl: FunctionDecl = {
      name,
      description: "",
      ...file.placeAt(start),
      type: symbols.typeName(tokenize(text)) as FunctionType,
      markers: [],
      ...(name.startsWith(PREFIX) && { symbol: name.slice(PREFIX.length) }),
    };
    return { kind: "function", own: false, decl, body: undefined };
  }

  /** Declares, as locals, those that `tokens` call and no header declares. True if there are any. */
  supply(tokens: readonly Token[], compiled: boolean): boolean {
    const { symbols } = this;
    let any = false;
    for (let i = 0; i + 1 < tokens.length; i++) {
      if (tokens[i].kind !== "name" || tokens[i + 1].text !== "(") continue;
      const text = tokens[i].text.startsWith(`${PREFIX}signbit`) ? SIGN_FUNCTION : tokens[i].text;
      const signature = this.signatureOf(text, compiled);
      if (!signature || symbols.entities.has(text) || symbols.isTypedef(text)) continue;
      const entity = this.supplied.get(text) ?? this.entityFor(text, tokens[i], signature);
      this.supplied.set(text, entity);
      symbols.declareLocal(text, entity);
      any = true;
    }
    return any;
  }
}
