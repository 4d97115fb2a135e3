/** What has been declared so far, which is all that the parser remembers between declarations. */
import type { Binding, MacroReading, Scope } from "../constant/expr.js";
import type { Value } from "../constant/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import type {
  ConstantDecl,
  FunctionDecl,
  GlobalDecl,
  ReportKind,
  Skipped,
  Writable,
} from "../model/api.js";
import { type Diagnostic, Uncertain } from "../model/diagnostics.js";
import { TypeTable } from "../model/type-table.js";
import type { CType } from "../model/types.js";
import type { Preprocessed } from "../preprocess/index.js";
import type { Batch } from "../preprocess/output.js";
import type { Token } from "../source/token.js";
import type { Target } from "../target/target.js";
import { Complexity } from "./complexity.js";
import type { Names } from "./lift/cursor.js";
import type { Grammar } from "./grammar/grammar.js";
import { SeenParameters } from "./grammar/seen-parameters.js";
import { Origins } from "./origins.js";
import { keywordOf } from "./lift/keywords.js";

interface Known {
  /** Declared in a file that is in scope. */
  own: boolean;
}

/** The names in a function's body, but for those of members. */
export type Mentions = readonly string[];

/** Everything in C's ordinary name space but typedefs. */
export type Entity =
  | (Known & {
      readonly kind: "function";
      decl: Writable<FunctionDecl>;
      body: Mentions | undefined;
    })
  | (Known & { readonly kind: "global"; decl: GlobalDecl; readonly align: number })
  | (Known & { readonly kind: "variable"; readonly decl: ConstantDecl; readonly value: Value })
  | (Known & { readonly kind: "enumerator"; value: Value })
  /** While a macro is read: a variable that it declares, or an argument whose type is found. */
  | (Known & { readonly kind: "local" | "argument"; readonly type: CType })
  /** A macro's variable that only holds the argument `of`. */
  | (Known & { readonly kind: "copy"; readonly of: string })
  /** Reported as skipped. A later declaration does not bring it back. */
  | (Known & { readonly kind: "uncertain" });

const MOST_WARNINGS = 10_000;

export class Symbols implements Scope, Names {
  readonly preprocessing = false;
  readonly types = new TypeTable();
  readonly complexity = new Complexity(this.types);
  readonly entities = new Map<string, Entity>();
  readonly seenParameters = new SeenParameters(this);
  readonly skipped: Skipped[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The declarations that are being read. */
  batch: Batch = { tokens: [], offset: 0, uses: [], useIndices: [] };
  /** Set while a macro is tried out: a fault in one that nobody uses is no fault in the header. */
  silent = false;
  macro: MacroReading | undefined;
  /** What each local name hid, the latest last. */
  private readonly hidden: [string, Entity | undefined][] = [];
  /** A typedef or a layout has become unknown after it may have been used, as when it is declared twice. */
  typeWithdrawn = false;
  /** How many struct bodies and type names the parser is inside. */
  private nesting = 0;
  private anonymousCount = 0;
  readonly origins: Origins;
  /** The first use of each type name that nothing had declared. */
  readonly unknownTypes = new Map<string, Token>();
  private readonly warned = new Set<string>();

  constructor(
    readonly target: Target,
    readonly unit: Preprocessed,
    readonly grammar: Grammar,
    private readonly readTypeName: (symbols: Symbols, tokens: readonly Token[]) => CType,
  ) {
    this.origins = new Origins(unit);
  }

  isOwn(token: Token): boolean {
    return this.unit.own.has(token.file);
  }

  isTypedef(name: string): boolean {
    return this.types.typedefs.has(name);
  }

  startsType(token: Token): boolean {
    if (token.kind !== "name" || this.entities.has(token.text)) return false;
    const role = keywordOf(token.text)?.role;
    return role ? role !== "noise" && role !== "storage" : this.isTypedef(token.text);
  }

  typeName(tokens: readonly Token[]): CType {
    if (tokens.length === 0) throw new Uncertain("a type is missing");
    if (tokens.length > LIMITS.typeNameTokens) {
      throw new Uncertain(pastLimit("the length of a type name", LIMITS.typeNameTokens));
    }
    return this.nested(() => this.readTypeName(this, tokens));
  }

  lookup(name: string): Binding | undefined {
    const entity = this.entities.get(name);
    switch (entity?.kind) {
      case "function":
        return { type: entity.decl.type };
      case "global":
        return { type: entity.decl.type, align: entity.align };
      case "variable":
        return { type: entity.decl.type, value: entity.value };
      case "enumerator":
        return { type: entity.value.type, value: entity.value };
      case "local":
      case "argument":
        return { type: entity.type, local: entity.kind === "local" };
      case "copy":
        return undefined;
      case "uncertain":
        throw new Uncertain(`${name} is not certain`);
      case undefined:
        return undefined;
    }
  }

  nested<T>(work: () => T): T {
    if (this.nesting >= LIMITS.nesting) throw new Uncertain(pastLimit("nesting", LIMITS.nesting));
    this.nesting++;
    try {
      return work();
    } finally {
      this.nesting--;
    }
  }

  /** Runs `work`, and then forgets what it declared with `declareLocal`. */
  withLocals<T>(work: () => T): T {
    const { length } = this.hidden;
    try {
      return work();
    } finally {
      while (this.hidden.length > length) {
        const [name, entity] = this.hidden.pop() as [string, Entity | undefined];
        if (entity) this.entities.set(name, entity);
        else this.entities.delete(name);
      }
    }
  }

  declareLocal(name: string, entity: Entity): void {
    this.hidden.push([name, this.entities.get(name)]);
    this.entities.set(name, entity);
  }

  anonymousId(keyword: string): string {
    return `${keyword} #${++this.anonymousCount}`;
  }

  /** Faults in other libraries' headers show only where something in scope needs what they lose. */
  warn(at: Token, message: string, hint?: string): void {
    if (this.silent || !this.origins.isCentral(at) || this.diagnostics.length >= MOST_WARNINGS)
      return;
    this.diagnostics.push(at.file.diagnose(at.start, "warning", message, hint));
  }

  warnOnce(key: string, at: Token, message: string, hint: string): void {
    if (!this.origins.isCentral(at) || this.warned.has(key)) return;
    this.warned.add(key);
    this.warn(at, message, hint);
  }

  noteUndefinedMacro(token: Token): void {
    const { text } = token;
    const hint = `if it is an export marker, -D${text}= silences this; else include the header that defines it`;
    this.warnOnce(text, token, `${text} is not defined, and is taken to be an empty macro`, hint);
  }

  skip(kind: ReportKind, name: Token, reason: string, extra?: Partial<Skipped>): void {
    if (this.silent || !this.isOwn(name)) return;
    const { text: cName, file, start } = name;
    const entry: Writable<Skipped> = {
      kind,
      cName,
      reason,
      file: file.name,
      line: file.lineAt(start),
    };
    if (!this.origins.isCentral(name)) entry.related = true;
    this.skipped.push(Object.assign(entry, extra));
  }

  /** Skips a function, variable or enumerator for good. */
  giveUp(kind: ReportKind, name: Token, reason: string): void {
    const previous = this.entities.get(name.text);
    if (previous?.kind === "uncertain" && previous.own) return;
    this.entities.set(name.text, { kind: "uncertain", own: this.isOwn(name) });
    if (previous?.own && !this.isOwn(name)) {
      this.skipped.push({ kind, cName: name.text, reason, ...name.file.placeAt(name.start) });
    }
    this.skip(kind, name, reason);
  }
}
