/** Gives a macro the signature of a function that does nothing but use it. */
import { type Expr, nodesOf } from "../../constant/expr.js";
import { typeOf } from "../../constant/typing.js";
import { LIMITS, pastLimit } from "../../limits.js";
import type { MacroSignature } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { spell } from "../../model/spell.js";
import {
  type CType,
  INT,
  partsOf,
  pointerTo,
  qualify,
  unqualified,
  VOID,
} from "../../model/types.js";
import type { Macro } from "../../preprocess/macro.js";
import { closerOf, findName, type Token } from "../../source/token.js";
import { keywordOf } from "../lift/keywords.js";
import { isCompiledIn, symbolsNeededBy } from "../needed.js";
import type { Symbols } from "../symbols.js";
import {
  argumentNamed,
  checkIsValue,
  COMPILED,
  expandUse,
  NoValue,
  PLACEHOLDER,
} from "./expansion.js";
import { type Finding, findType, type Usage, usagesIn } from "./inference.js";
import type { Owners } from "./owners.js";
import type { StandardFunctions } from "./standard.js";
import { parseBody } from "./statements.js";
import { checkTypes, Types } from "./type-check.js";

/** What these do belongs to the frame of their caller, which would be the shim's. */
const FRAME_BOUND = /^_*(?:builtin_)?(?:(?:sig)?setjmp|vfork|alloca|va_\w+)$/;
const STRENGTHS = ["firm", "exact", "near"] as const;

function dependsOnType(): Uncertain {
  return new Uncertain("it uses an argument as a type or a name, or depends on its type");
}

/** One macro, as the types of its arguments are found. */
class Inference {
  readonly findings = new Map<number, Finding>();
  readonly variables = new Set<number>();
  /** The arguments whose types `sizeof` or `typeof` looks at. */
  private readonly asked = new Set<number>();
  /** The arguments whose own size is taken. An array would have another than a pointer has. */
  private readonly measured = new Set<number>();
  private expr: Expr | undefined;
  /** Part of `expr` stands in for what needed a type that was not yet known. */
  private provisional = false;

  constructor(
    private readonly symbols: Symbols,
    private readonly tokens: readonly Token[],
    private readonly count: number,
    private readonly recordWith: (
      index: number,
      members: readonly string[],
      exactly: boolean,
    ) => CType,
    private readonly hint: (index: number) => CType | undefined,
  ) {
    tokens.forEach(({ text }, i) => {
      if (keywordOf(text)?.role !== "operator") return;
      for (const inner of tokens.slice(i, closerOf(tokens, i + 1))) this.noteAsked(inner.text);
    });
  }

  private noteAsked(name: string, into = this.asked): void {
    const index = argumentNamed(name);
    if (index !== undefined) into.add(index);
  }

  private parsed(final: boolean): Expr {
    if (this.expr && !this.provisional) return this.expr;
    this.provisional = false;
    const onFault = (): void => void (this.provisional = true);
    const typeAskedBy = (keyword: string, operand: Expr): CType => {
      for (const node of nodesOf(operand)) if (node.op === "name") this.noteAsked(node.name);
      if (keyword === "sizeof" && operand.op === "name")
        this.noteAsked(operand.name, this.measured);
      const type = attempt(() => typeOf(this.symbols, operand));
      if (!(type instanceof Uncertain)) return type;
      if (final || keyword !== "sizeof") throw type;
      onFault();
      return INT;
    };
    this.expr = parseBody(this.symbols, this.tokens, {
      typeAskedBy,
      ...(!final && { onFault }),
    }).expr;
    return this.expr;
  }

  private settle(index: number, finding: Finding): void {
    this.findings.set(index, finding);
    const { type } = finding;
    this.symbols.declareLocal(PLACEHOLDER + index, { kind: "argument", own: false, type });
  }

  private gather(types: Types, expr: Expr): ReadonlyMap<number, Usage> {
    const usages = usagesIn(types, expr);
    for (const [index, { variable }] of usages) if (variable) this.variables.add(index);
    return usages;
  }

  /** Settles the arguments whose evidence is the strongest, since they may give more about the rest. */
  private round(open: readonly number[]): void {
    const types = new Types(this.symbols);
    const usages = this.gather(types, this.parsed(false));
    const found = open.map((index) => {
      const usage = usages.get(index);
      const exactly = this.asked.has(index);
      const find = (): Finding | undefined =>
        usage && findType(types, usage, (members) => this.recordWith(index, members, exactly));
      return { index, usage, finding: attempt(find) };
    });
    for (const strength of STRENGTHS) {
      let settled = false;
      for (const { index, finding } of found) {
        if (finding instanceof Uncertain || finding?.strength !== strength) continue;
        this.settle(index, finding);
        settled = true;
      }
      if (settled) return;
    }
    for (const { index, usage, finding } of found) {
      const hinted = this.hint(index);
      if (hinted) this.settle(index, { type: hinted, strength: "exact" });
      else if (finding instanceof Uncertain) throw finding;
      else this.settle(index, this.assumed(index, usage));
    }
  }

  /** An argument that is only tested, or not used at all, may as well be an int. */
  private assumed(index: number, usage: Usage | undefined): Finding {
    if (this.asked.has(index)) throw dependsOnType();
    if (usage?.variable)
      throw new Uncertain("it assigns to an argument of any type, or takes its address");
    if (usage && (usage.levels.length > 1 || usage.levels[0]?.strict))
      throw new Uncertain("it takes an argument of any type, and its meaning depends on which");
    return { type: INT, strength: "near" };
  }

  /** The checked expression, with the types of its parts. */
  run(): { expr: Expr; types: Types } {
    const all = Array.from({ length: this.count }, (_, i) => i);
    for (let open = all; open.length > 0; open = open.filter((i) => !this.findings.has(i))) {
      this.round(open);
    }
    const expr = this.parsed(true);
    const types = new Types(this.symbols);
    for (const [index, { type, strength }] of this.findings) {
      const isRecord = types.plain(type).kind === "record";
      if (this.asked.has(index) && strength !== "firm") throw dependsOnType();
      if (this.measured.has(index) && !isRecord) throw dependsOnType();
      if (isRecord) this.gather(types, expr);
    }
    checkTypes(types, expr);
    return { expr, types };
  }
}

type Typed = Omit<MacroSignature, "uses">;

export class Signatures {
  private readonly byShape = new Map<string, Typed>();

  constructor(
    private readonly symbols: Symbols,
    private readonly owners: Owners,
    private readonly standard: StandardFunctions,
  ) {}

  /** The parameters of a function that `macro` is a quicker form of, whose name is its own in lower case. */
  private twinOf(macro: Macro): readonly CType[] | undefined {
    const twin = this.symbols.entities.get(macro.name.text.toLowerCase());
    const params = twin?.kind === "function" && twin.own ? twin.decl.type.params : undefined;
    return params?.length === macro.params?.length ? params?.map(({ type }) => type) : undefined;
  }

  /** `type` in words that the shim can write. */
  private nameable(type: CType): CType {
    if (type.kind === "pointer") return { ...type, to: this.nameable(type.to) };
    if (type.kind === "array") return { ...type, of: this.nameable(type.of) };
    if (type.kind === "unknown") throw new Uncertain(`${type.name} is not declared`);
    if ("id" in type && type.id.includes("#")) {
      const [name] = this.owners.namesOf(type.id);
      if (name) return qualify({ kind: "typedef", name }, type);
      if (type.kind === "enum") return this.symbols.types.canonical(type);
    } else if (
      partsOf(type).every((part) => JSON.stringify(this.nameable(part)) === JSON.stringify(part))
    ) {
      return type;
    }
    throw new Uncertain("it takes or gives a type that has no name");
  }

  private resultOf(types: Types, expr: Expr, nodes: readonly Expr[]): CType {
    const declared = types.of(expr);
    const { kind } = this.symbols.types.resolve(declared);
    const type = kind === "array" || kind === "function" ? types.plain(declared) : declared;
    const isOwnMemory = (node: Expr): boolean =>
      (node.op === "address" && /variable|list|cast/.test(node.operand.op)) ||
      (/variable|list/.test(node.op) &&
        this.symbols.types.resolve(types.of(node)).kind === "array");
    if (types.plain(type).kind === "pointer" && nodes.some(isOwnMemory))
      throw new Uncertain("it may give a pointer to memory that lives only in its caller");
    return kind === "void" ? VOID : this.nameable(unqualified(type));
  }

  private symbolsUsed(tokens: readonly Token[]): string[] {
    const { symbols } = this;
    const [direct, statics] = [new Set<string>(), new Set<string>()];
    for (let i = 0; i < tokens.length; i++) {
      const { kind, text } = tokens[i];
      const entity = kind === "name" && symbols.entities.get(text);
      const before = i > 0 ? tokens[i - 1].text : "";
      if (!entity || before === "." || before === "->") continue;
      if (entity.kind === "function" && isCompiledIn(entity.decl)) {
        if (!entity.body) throw new Uncertain(`it needs ${text}, which is never defined`);
        statics.add(text);
      } else if (entity.kind === "global" || (entity.kind === "function" && entity.own)) {
        direct.add(text);
      }
    }
    return [...new Set([...direct, ...symbolsNeededBy(symbols, [...statics])])];
  }

  /** A library may have a thousand macros that differ only in which function of one type they call. */
  private shapeOf(tokens: readonly Token[], names: readonly string[]): string {
    const words = tokens.map(({ kind, text }) => {
      const entity = kind === "name" ? this.symbols.entities.get(text) : undefined;
      return entity?.kind === "function" ? `@${spell(entity.decl.type)}@` : text;
    });
    return `${names.join()} ${words.join(" ")}`;
  }

  /** `expanded` saves expanding it again. Throws `Uncertain` where the types do not follow. */
  of(
    macro: Macro,
    spread: readonly string[] | undefined,
    expanded?: readonly Token[],
  ): MacroSignature {
    const { symbols } = this;
    if (symbols.entities.get(macro.name.text)?.kind === "function")
      throw new Uncertain("a function has the same name");
    if (macro.variadic && !spread)
      throw new Uncertain("its extra arguments are not simply passed on");
    const tokens =
      expanded ?? expandUse(symbols, macro, { extras: spread?.length, standIns: COMPILED }).tokens;
    checkIsValue(symbols, tokens);
    if (tokens.length > LIMITS.compiledTokens)
      throw new Uncertain(pastLimit("the number of its tokens", LIMITS.compiledTokens));
    const bound = findName(tokens, (name) => FRAME_BOUND.test(name));
    if (bound) throw new Uncertain(`it uses ${bound.text}, which works only within its caller`);
    const params = macro.params ?? [];
    const names = spread ? [...params.slice(0, -1), ...spread] : params;
    const shape = this.shapeOf(tokens, names);
    const typed = this.byShape.get(shape) ?? this.infer(macro, tokens, names, shape);
    return { ...typed, uses: this.symbolsUsed(tokens) };
  }

  private infer(
    macro: Macro,
    tokens: readonly Token[],
    names: readonly string[],
    shape: string,
  ): Typed {
    let restsOnName = false;
    const recordWith = (index: number, members: readonly string[], exactly: boolean): CType => {
      restsOnName = true;
      return this.owners.meantBy(macro, names[index], members, exactly);
    };
    const hint = (index: number): CType | undefined => {
      restsOnName = true;
      return this.twinOf(macro)?.[index];
    };
    const typed = this.symbols.withLocals(() => {
      this.standard.supply(tokens, true);
      return this.signatureFrom(
        new Inference(this.symbols, tokens, names.length, recordWith, hint),
        names,
      );
    });
    if (!restsOnName) this.byShape.set(shape, typed);
    return typed;
  }

  private signatureFrom(inference: Inference, names: readonly string[]): Typed {
    const { expr, types } = inference.run();
    const nodes = nodesOf(expr);
    const returns = this.resultOf(types, expr, nodes);
    const acts = nodes.some(
      (node) =>
        node.op === "call" ||
        (node.op === "assign" && !node.initial) ||
        (node.op === "statement" && node.parts.length === 0),
    );
    const { kind } = types.plain(returns);
    if (!acts && kind === "void") throw new NoValue("it does nothing");
    const params = names.map((name, index) => {
      const found = this.nameable(inference.findings.get(index)?.type ?? INT);
      const type = inference.variables.has(index) ? pointerTo(found) : found;
      const readOnly = !acts && kind !== "pointer" && type.kind === "pointer";
      return { name, type: readOnly ? pointerTo(qualify(type.to, { const: true })) : type };
    });
    return {
      type: { kind: "function", returns, params, variadic: false },
      variables: [...inference.variables].sort((a, b) => a - b),
    };
  }
}
