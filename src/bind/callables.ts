/** Binds what BQN calls: functions, globals, and the macros that stand for or use them. */
import type {
  Api,
  Declared,
  FunctionDecl,
  GlobalDecl,
  MacroDecl,
  MacroExpr,
  MacroSignature,
  Overload,
} from "../model/api.js";
import { declarationOf, FunctionSpeller, macroDeclaration } from "../model/declarations.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import type { CType } from "../model/types.js";
import type { Codes } from "./codes.js";
import {
  isMadeOfIntegers,
  type MacroContext,
  type MacroPrograms,
  macroPrograms,
} from "./macro-program.js";
import type { Step } from "./macro-steps.js";
import { claimOf, variantClaim } from "./names.js";
import type { CompiledMacro, Definition, Drafts, Reference } from "./plan.js";
import { type Callable, callableOf, checkSymbol, NeedsShim, type Variant } from "./signature.js";

interface Definitions {
  readonly plain: Definition;
  readonly Ref?: Definition;
  readonly Raw?: Definition;
}

const SECTION_OF = { function: "functions", global: "globals", macro: "macros" } as const;

const NO_REFERENCE: Reference = { comment: "" };
/** These have the members of a `Ref` variant too, since V8 is quicker with objects of one shape. */
const [PLAIN, RAW] = [false, true].map((raw) => ({ refs: undefined, raw }));

function functionDefinitions(callable: Callable): Definitions {
  const { writable: refs, hasRaw } = callable;
  const is = callable.decl.type.variadic ? "variadic" : "function";
  const define = (variant: Variant): Definition => ({
    is,
    signature: callable.signature(variant),
    callee: callable.decl.name,
  });
  return {
    plain: define(PLAIN),
    Ref: refs.length > 0 ? define({ refs, raw: false }) : undefined,
    Raw: hasRaw ? define(RAW) : undefined,
  };
}

/** The macro with a parameter for each argument that its `...` stands for, where their number is fixed. */
function withSpread(macro: MacroDecl): MacroDecl {
  const { params, spread } = macro;
  return params && spread
    ? { ...macro, params: [...params.slice(0, -1), ...spread], variadic: false }
    : macro;
}

function isRead(step: Step): boolean {
  return step.is === "pointer" ? isRead(step.operand) : step.is === "read";
}

export class Callables implements MacroContext {
  private readonly functions = new Map<string, FunctionDecl>();
  private readonly globals = new Map<string, GlobalDecl>();
  private readonly borrowed: ReadonlySet<FunctionDecl>;
  /** For the functions that macros name, and those that have wrappers. */
  private readonly results = new Map<string, Callable | Uncertain>();
  /** The macros that only the shim can run. */
  readonly compiled = new Map<string, CompiledMacro>();

  constructor(
    private readonly api: Api,
    readonly codes: Codes,
    readonly compat: boolean,
    readonly shim: boolean,
  ) {
    this.borrowed = new Set(api.referenced.functions);
    for (const decl of [...api.referenced.functions, ...api.functions])
      this.functions.set(decl.name, decl);
    for (const decl of [...api.referenced.globals, ...api.globals])
      this.globals.set(decl.name, decl);
  }

  symbolOf(name: string): string {
    return (this.functions.get(name) ?? this.globals.get(name))?.symbol ?? name;
  }

  isBorrowed(decl: FunctionDecl): boolean {
    return this.borrowed.has(decl);
  }

  /** The functions that need a wrapper in the shim. */
  wrapped(): Callable[] {
    return [...this.results.values()].flatMap((one) =>
      one instanceof Uncertain || !one.wrapper ? [] : one,
    );
  }

  private makeCallable(decl: FunctionDecl): Callable | Uncertain {
    // Without a shim, the library's symbol is the only hope for an inlined function.
    const wraps = this.shim && decl.inlined && !decl.type.variadic;
    const bound = wraps ? { ...decl, static: true } : decl;
    const result = attempt(() => callableOf(this.codes, bound, this));
    if (!(result instanceof Uncertain) && result.wrapper) this.results.set(decl.name, result);
    return result;
  }

  private tryCallable(decl: FunctionDecl): Callable | Uncertain {
    const result = this.results.get(decl.name) ?? this.makeCallable(decl);
    this.results.set(decl.name, result);
    return result;
  }

  callable(name: string): Callable {
    const decl = this.functions.get(name);
    const result = decl ? this.tryCallable(decl) : new Uncertain("it is not in the model");
    if (!(result instanceof Uncertain)) return result;
    const reason = `it needs ${name}: ${result.message}`;
    throw result instanceof NeedsShim ? new NeedsShim(reason) : new Uncertain(reason);
  }

  hasExtents(name: string): boolean {
    return this.functions.get(name)?.type.params.some(({ extents }) => extents) ?? false;
  }

  /** What a definition calls, which may be a macro that the shim has made a function of. */
  called(name: string): Callable {
    const known = this.results.get(name);
    return known && !(known instanceof Uncertain) ? known : this.callable(name);
  }

  global(name: string): { decl: GlobalDecl; signature: string } {
    const decl = this.globals.get(name);
    if (!decl) throw new Uncertain(`it needs ${name}: it is not in the model`);
    const type = this.codes.world.types.resolve(decl.type);
    const code = this.codes.pointee(type.kind === "array" ? type.of : type);
    const symbol = decl.symbol ? ` =${checkSymbol(decl.symbol)}` : "";
    return { decl, signature: `${code} ${name}${symbol}` };
  }

  /** A macro that the shim makes a function of is bound as a static function is. */
  private compiledDefinitions(
    macro: MacroDecl,
    signature: MacroSignature,
    why: string,
  ): Definitions | NeedsShim {
    const { name, description, file, line } = macro;
    const { type, uses } = signature;
    const decl = { name, description, file, line, type, uses, static: true, markers: [] };
    const result = this.tryCallable(decl);
    if (result instanceof Uncertain && !(result instanceof NeedsShim)) throw result;
    this.compiled.set(name, { macro, signature });
    if (result instanceof NeedsShim) return new NeedsShim(`${why}; --shim binds it`);
    return functionDefinitions(result);
  }

  /** The code for calls through a value of this type, if it is a function pointer. */
  private calledCode(type: CType): string | undefined {
    const { types } = this.codes.world;
    const pointer = types.resolve(type);
    const called = pointer.kind === "pointer" ? types.resolve(pointer.to) : undefined;
    return called?.kind === "function" ? this.codes.functionCode(called) : undefined;
  }

  /** `alias` is the macro that names the global, if that is what is bound. */
  private globalDefinitions(name: string, alias?: string): Definitions {
    const { decl, signature } = this.global(name);
    if (!this.calledCode(decl.type)) return { plain: { is: "global", signature } };
    const [code] = signature.split(" ");
    const head = alias ? `${code} ${alias} =${checkSymbol(decl.symbol ?? name)} +` : signature;
    return { plain: { is: "global", signature: `${head} &` } };
  }

  private macroDefinitions(macro: MacroDecl): Definitions | NeedsShim {
    const { meaning } = macro;
    if (meaning.kind === "alias") {
      if (!this.globals.has(meaning.of)) return functionDefinitions(this.callable(meaning.of));
      return this.globalDefinitions(meaning.of, macro.name);
    }
    if (meaning.kind === "compiled")
      return this.compiledDefinitions(macro, meaning.signature, "only a C compiler can run it");
    if (meaning.kind === "overloaded") return this.overloadedDefinitions(macro, meaning.overloads);
    const computed = attempt(() => this.computedDefinitions(withSpread(macro), meaning.body));
    if (!(computed instanceof Uncertain)) return computed;
    if (!meaning.signature || computed instanceof NeedsShim) throw computed;
    const compiled = this.compiledDefinitions(macro, meaning.signature, computed.message);
    if (compiled instanceof NeedsShim || !compiled.Raw) return compiled;
    const madeUp = isMadeOfIntegers(this.codes, meaning.body, meaning.signature.type);
    return madeUp ? { ...compiled, plain: compiled.Raw } : compiled;
  }

  /** An overload that cannot be run is left out, so that the others still can. */
  private overloadedDefinitions(macro: MacroDecl, all: readonly Overload[]): Definitions {
    const results = all.map(({ body }) => attempt(() => macroPrograms(this, body)));
    if (results.every((one) => one instanceof Uncertain))
      throw results.find((one) => one instanceof NeedsShim) ?? results[0];
    const define = (
      pick: (programs: MacroPrograms) => Step | undefined,
    ): Definition | undefined => {
      const overloads = results.flatMap((programs, i) => {
        const program = programs instanceof Uncertain ? undefined : pick(programs);
        return program ? { count: all[i].count, tests: all[i].tests, program } : [];
      });
      // It is given its arguments as one value, and takes them apart itself.
      const head = { is: "macro", cName: macro.name, count: 1, variadic: false } as const;
      return overloads.length > 0
        ? { ...head, program: { is: "overloads", overloads } }
        : undefined;
    };
    return {
      plain: define(({ plain }) => plain) as Definition,
      Ref: define(({ ref }) => ref),
      Raw: define(({ raw }) => raw) && define(({ raw, plain }) => raw ?? plain),
    };
  }

  private computedDefinitions(macro: MacroDecl, body: MacroExpr): Definitions {
    const { variadic } = macro;
    const { plain, ref, raw, type } = macroPrograms(this, body);
    const count = (macro.params?.length ?? 0) - (variadic ? 1 : 0);
    const code = type && !macro.params ? this.calledCode(type) : undefined;
    // One that stands for a variable or a member is called as a function is, also with `⟨⟩`.
    const through = code ? { code, callsOnNothing: isRead(plain) } : undefined;
    const define = (program: Step): Definition => ({
      is: "macro",
      cName: macro.name,
      count,
      variadic,
      program,
      ...(through && { through }),
    });
    return {
      plain: define(plain),
      ...(ref && { Ref: define(ref) }),
      ...(raw && { Raw: define(raw) }),
    };
  }

  /** An alias is declared as what it stands for is. */
  private declarationOfMacro(macro: MacroDecl): string {
    const name = macro.meaning.kind === "alias" ? macro.meaning.of : "";
    const meant = this.functions.get(name) ?? this.globals.get(name);
    const type = meant?.type ?? this.compiled.get(macro.name)?.signature.type;
    return type ? declarationOf(type, macro.name) : macroDeclaration(withSpread(macro));
  }

  draft(into: Drafts): void {
    const { api } = this;
    const add = (
      reportKind: "function" | "global" | "macro",
      decl: Declared & Pick<MacroDecl, "yields">,
      declaration: string,
      definitions: Definitions | Uncertain,
    ): void => {
      const isGlobal = !(definitions instanceof Uncertain) && definitions.plain.is === "global";
      const yields = decl.yields ?? (reportKind === "macro" && this.compiled.has(decl.name));
      const claim = claimOf(isGlobal ? "global" : "function", decl.name, yields);
      if (definitions instanceof Uncertain) {
        // Its name stays reserved, so that adding --shim renames nothing.
        if (definitions instanceof NeedsShim) into.claims.push(claim);
        into.skip(reportKind, decl, definitions.message);
        return;
      }
      const { plain, Ref, Raw } = definitions;
      const reference = { declaration, comment: decl.description, details: decl.details };
      into.add(claim, SECTION_OF[reportKind], reportKind, plain, reference);
      if (Ref) into.add(variantClaim(claim, "Ref"), "variants", undefined, Ref, NO_REFERENCE);
      if (Raw) into.add(variantClaim(claim, "Raw"), "variants", undefined, Raw, NO_REFERENCE);
    };
    // After `#define name other`, C code that says `name` gets the other.
    const aliases = new Set(
      api.macros.flatMap(({ name, meaning }) =>
        meaning.kind === "alias" && meaning.of !== name ? name : [],
      ),
    );
    const hidden = "a macro of the same name stands for it, and is bound instead";
    const speller = new FunctionSpeller();
    const macroNames = new Set(api.macros.map(({ name }) => name));
    const bound = new Set<string>();
    api.functions.forEach((decl) => {
      const isMacro = macroNames.has(decl.name);
      if (isMacro && aliases.has(decl.name)) return into.skip("function", decl, hidden, true);
      const result = this.makeCallable(decl);
      if (result instanceof Uncertain) return add("function", decl, "", result);
      add("function", decl, speller.declarationOf(decl), functionDefinitions(result));
      if (isMacro) bound.add(decl.name);
    });
    for (const decl of api.globals) {
      const definitions = attempt(() => this.globalDefinitions(decl.name));
      if (aliases.has(decl.name)) into.skip("global", decl, hidden, true);
      else add("global", decl, declarationOf(decl.type, decl.name), definitions);
    }
    for (const macro of api.macros) {
      if (bound.has(macro.name)) {
        into.skip("macro", macro, "the function of the same name is bound instead", true);
        continue;
      }
      const definitions = attempt(() => this.macroDefinitions(macro));
      const declaration = definitions instanceof Uncertain ? "" : this.declarationOfMacro(macro);
      add("macro", macro, declaration, definitions);
    }
  }
}
