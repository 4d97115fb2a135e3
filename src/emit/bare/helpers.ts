/** The few definitions that bare bindings may open with. A file gets only those that it uses. */
import { asFunction, takeFresh } from "../../bind/names.js";

/** What the definitions depend on, besides each other. The functions may use helpers. */
export interface Surroundings {
  /** A BQN expression for the C library. */
  readonly cLibrary: () => string;
  /** A BQN expression for the default library, or for a list of them. */
  readonly library: () => string;
  readonly hasSeveralLibraries: boolean;
  /** The tests, each with its `?`, that a name must pass before Linux's loader is asked about it. */
  readonly loaderGuard: string;
}

export type Helper =
  | ("Pick" | "Lacks" | "Seek" | "Locate" | "libc" | "library" | "Spell" | "Bind")
  | ("Pointer" | "Ptr" | "_orPointer" | "CStr" | "Bytes" | "Like" | "List")
  | ("strlen" | "memcpy" | "Decode" | "Str" | "_text");

export type Use = (helper: Helper) => string;

interface Context extends Surroundings {
  readonly use: Use;
  /** The C library, by its name unless it is just `@`. */
  readonly libc: () => string;
  readonly hasStructs: boolean;
}

/** What follows `name ← `, in the order in which a file has them. */
const TEMPLATES: Readonly<Record<Helper, (context: Context) => string>> = {
  Pick: () => `{  # Of labels and values in turn, the value for this platform
  os‿cpu ← {"darwin": "macos" ; "x86-64": "x86_64" ; 𝕩}¨ •platform.os‿•platform.cpu.arch
  ∨´(⋈⍟(1=≡)⊑𝕩) ∊ ⟨os, cpu, cpu∾'-'∾os, "others"⟩ ? 1⊑𝕩 ; 𝕊 2↓𝕩
}`,
  Lacks: () => `{!∘(𝕩∾" is not available on this platform")}`,
  Seek: () => `{⊑(•file.Exists¨⊸/ ∾ ¯1⊸↑) ⥊𝕨∾⌜𝕩}  # The first of the files 𝕩 in the folders 𝕨`,
  Locate: ({ loaderGuard }) => `{${loaderGuard}  # Where the loader finds 𝕩
  dlopen ← @ •FFI "u64"‿"dlopen"‿"*u8:c8"‿"i32"
  dlinfo ← @ •FFI "&"‿"dlinfo"‿"u64"‿"i32"‿"&u8:c8"
  0≠lib ← Dlopen ⟨𝕩∾@, 1⟩ ? (@⊸≠⊸/ Dlinfo ⟨lib, 6, 4096⥊@⟩) •file.At 𝕩 ; 𝕩
}`,
  libc: ({ cLibrary }) => cLibrary(),
  library: ({ library, hasSeveralLibraries }) =>
    `{⟨⟩: ${library()} ; ⟨path⟩: ${hasSeveralLibraries ? "⟨path⟩" : "path"}} •args`,
  Spell: () => `{1<≡𝕩 ? "{"∾(1↓∾','∾¨𝕊¨𝕩)∾"}" ; 𝕩}  # A struct's type, for •FFI`,
  Bind: ({ use, hasSeveralLibraries, hasStructs }) => {
    const bind = hasSeveralLibraries
      ? `{⟨⟩ 𝕊 ·: !∘("no library that loads has "∾1⊑𝕩) ; (⊑𝕨)⊸•FFI⎊((1↓𝕨)⊸𝕊) 𝕩}`
      : `•FFI⎊{𝕊: !∘(•CurrentError@)}`;
    const spelling = hasStructs ? ` ${use("Spell")}¨` : "";
    return `${use("library")}⊸${bind}${spelling}  # If missing, fails when called`;
  },
  Pointer: ({ libc }) => `(${libc()} •FFI "*"‿"memmove"‿"i64"‿"i64"‿"u64")∘{𝕩‿𝕩‿0}`,
  Ptr: ({ use }) => `{𝕊 @: ${use("Pointer")} 0 ; 𝕩}  # @ is NULL`,
  _orPointer: ({ use }) => `{0=•Type 𝕩 ? 𝔽⥊𝕩 ; (${use("Ptr")} 𝕩).Cast ""}`,
  CStr: ({ use }) => `{(•ToUTF8 𝕩)∾@}${use("_orPointer")}`,
  Bytes: ({ use }) => `{(@+⍟(1=•Type⊑1↑𝕩) 𝕩)∾@}${use("_orPointer")}`,
  Like: () => `{¯1↓ -⟜@⍟(1=•Type⊑1↑𝕨) 𝕩}  # Bytes, as 𝕨 had them`,
  List: () => `{"expected a list" ! 1==𝕩 ⋄ 𝕩}`,
  strlen: ({ libc }) => `${libc()} •FFI "u64"‿"strlen"‿">u64"`,
  memcpy: ({ libc }) => `${libc()} •FFI "&"‿"memcpy"‿"&u8:c8"‿"u64"‿"u64"`,
  Decode: () => `{𝕩≡•ToUTF8 text ← •FromUTF8⎊"" 𝕩 ? text ; 𝕩}`,
  Str: ({ use }) => {
    const [strlen, memcpy] = [use("strlen"), use("memcpy")].map(asFunction);
    return `{𝕊 0: @ ; n ← ${strlen} 𝕩 ⋄ ${use("Decode")} ${memcpy} ⟨n⥊@, 𝕩, n⟩}`;
  },
  _text: ({ use }) => `{${use("Str")}∘𝔽 ⊣ ⊢}  # Keeps the arguments while the result is read`,
};

const HELPERS = Object.keys(TEMPLATES) as Helper[];

export class Helpers {
  /** The keys of their names. */
  readonly taken = new Set<string>();
  private readonly names: ReadonlyMap<Helper, string>;
  private readonly used = new Set<Helper>();

  /** `reserved` holds the keys of the names that the bindings define. */
  constructor(reserved: ReadonlySet<string>) {
    this.names = new Map(HELPERS.map((one) => [one, takeFresh(this.taken, one, reserved)]));
  }

  nameOf(helper: Helper): string {
    return this.names.get(helper) ?? helper;
  }

  /** The name of a helper, which the file will then define. */
  readonly use: Use = (helper) => {
    this.used.add(helper);
    return this.nameOf(helper);
  };

  /** Call once all else is printed. */
  definitions(about: Surroundings): string[] {
    const libc = (): string => (about.cLibrary() === "@" ? "@" : this.use("libc"));
    const context = { ...about, use: this.use, libc, hasStructs: this.used.has("Spell") };
    const texts = new Map<Helper, string>();
    // The set grows while it is read, as definitions use further helpers.
    for (const helper of this.used)
      texts.set(helper, `${this.nameOf(helper)} ← ${TEMPLATES[helper](context)}`);
    return HELPERS.flatMap((helper) => texts.get(helper) ?? []);
  }
}
