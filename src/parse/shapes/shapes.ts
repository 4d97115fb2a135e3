/**
 * Works out what a function's declaration says of its arrays: from brackets, from GCC's attribute
 * `access`, and from notes in comments.
 */
import { integerConstant } from "../../constant/parse-expr.js";
import { dirname } from "../../host/path.js";
import { type Amount, parametersIn, withSupplied } from "../../model/amounts.js";
import type { Writable } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { CType, FunctionType, Parameter } from "../../model/types.js";
import { type Note, notesOn } from "../../source/notes.js";
import type { SourceFile } from "../../source/source-file.js";
import { makeToken, splitAtCommas } from "../../source/token.js";
import { type Attribute, hasAttribute } from "../lift/attributes.js";
import type { Span } from "../lift/cursor.js";
import type { Symbols } from "../symbols.js";
import { AmountReader } from "./amounts.js";

export interface Sources {
  readonly attributes: readonly Attribute[];
  /** The tokens of each parameter, unless the function is declared through a typedef. */
  readonly parameters: readonly Span[] | undefined;
  /** The parameters that its comment marks as `[out]`. */
  readonly outputs: readonly string[] | undefined;
}

const QUALIFIERS = /^(?:(?:static|const|volatile|_*restrict_*|_Atomic|_N\w+)\b\s*)+/;

/** An input or a file beside one, unless it is installed. A library's comments were not written for us. */
function isUsers({ unit }: Symbols, { name, path }: SourceFile): boolean {
  return name === path && unit.given.some((input) => dirname(input.path) === dirname(path));
}

class Shapes {
  readonly params: Writable<Parameter>[];
  private readonly amounts: AmountReader;

  constructor(
    private readonly symbols: Symbols,
    params: readonly Parameter[],
  ) {
    this.params = params.map((param) => ({ ...param }));
    this.amounts = new AmountReader(symbols, params);
  }

  /** The extents in the brackets of `type`, unless one of them is missing or cannot be computed. */
  private bracketed(type: CType): Amount[] | undefined {
    if (type.kind !== "array") return [];
    const { length, bound = "" } = type;
    const { amounts } = this;
    const own =
      length === null
        ? attempt(() => amounts.integer(amounts.parse(bound.replace(QUALIFIERS, ""), true)))
        : ({ kind: "number", value: length } as const);
    const inner = this.bracketed(type.of);
    return own instanceof Uncertain || !inner ? undefined : [own, ...inner];
  }

  /** Gives an array the leading extents `outer`, which those of its rows follow. False if it is no array. */
  private extend(param: Writable<Parameter>, outer: readonly Amount[]): boolean {
    const pointer = this.symbols.types.decayed(param.type);
    const inner = pointer.kind === "pointer" ? this.bracketed(pointer.to) : undefined;
    if (!inner) return false;
    const repeats = JSON.stringify(outer.slice(-inner.length)) === JSON.stringify(inner);
    param.extents = repeats && outer.length > inner.length ? outer : [...outer, ...inner];
    return true;
  }

  readBrackets(): void {
    for (const param of this.params) {
      const { type } = param;
      const extents = type.kind === "array" ? this.bracketed(type) : undefined;
      if (type.kind !== "array" || !extents) continue;
      param.extents = extents;
      if (/\bstatic\b/.test(type.bound ?? "")) param.demanded = true;
    }
  }

  /** C lets brackets name only the parameters before them. */
  checkOrder(spans: readonly Span[]): void {
    this.params.forEach(({ name, extents = [] }, i) => {
      const later = extents.flatMap(parametersIn).find((index) => index > i);
      const at = spans[i].tokens[spans[i].from];
      if (later === undefined || !isUsers(this.symbols, at.file)) return;
      const size = this.params[later].name;
      const hint = `put ${size} first, or write a pointer with a note: *${name} /* [${size}] */`;
      this.symbols.warn(at, `${size} is declared after ${name}, so C does not know it here`, hint);
    });
  }

  readAccess({ args }: Attribute): void {
    const [mode, ...positions] = splitAtCommas(args);
    const [array, index] = positions.map((arg) => {
      const position = attempt(() => integerConstant(this.symbols, arg));
      return position instanceof Uncertain ? -1 : Number(position) - 1;
    });
    const way = mode?.[0]?.text.replace(/^__(\w+)__$/, "$1");
    const [param, size] = [this.params[array], this.params[index]] as (
      Writable<Parameter> | undefined
    )[];
    if (!param || way === "none") return;
    if (way === "write_only") param.out = true;
    const isSized = size && this.amounts.isInteger(size.type);
    if (isSized && this.extend(param, [{ kind: "parameter", index }])) param.demanded = true;
  }

  /** Throws `Uncertain`, and then has changed nothing. */
  private apply({ out, extents, supplied }: Note, param: Writable<Parameter>): void {
    const { amounts } = this;
    if (supplied !== undefined) {
      const value = amounts.supplied(amounts.parse(supplied, false), param.type);
      const tried = this.params.map((one) => (one === param ? { ...one, supplied: value } : one));
      if (value.kind !== "text" && !withSupplied(value, tried))
        throw new Uncertain("its value depends on itself");
      param.supplied = value;
    }
    const outer = extents?.map((text) => amounts.integer(amounts.parse(text, false)));
    // The one value of a parameter that is declared as an array is that whole array.
    const whole = outer?.length === 0 && this.bracketed(this.symbols.types.resolve(param.type));
    if (whole && whole.length > 0) param.extents = whole;
    else if (outer && !this.extend(param, outer)) throw new Uncertain("its parameter is no array");
    if (out) param.out = true;
  }

  private isReadOnly({ type }: Parameter): boolean {
    const { types } = this.symbols;
    let inner = types.decayed(type);
    if (inner.kind === "pointer") inner = types.resolve(inner.to);
    while (inner.kind === "array") inner = types.resolve(inner.of);
    return inner.const === true;
  }

  readNote(note: Note, index: number): void {
    const { file, start, text } = note;
    const fault = attempt(() => this.apply(note, this.params[index]));
    if (!isUsers(this.symbols, file)) return;
    const at = makeToken("other", text, file, start, start, false);
    if (fault instanceof Uncertain)
      this.symbols.warn(at, `the note "${text}" is ignored: ${fault.message}`);
    else if (note.out && this.isReadOnly(this.params[index]))
      this.symbols.warn(at, `"out" is ignored: its parameter is const, so C cannot fill it`);
  }

  /** An array's typedef gives its extents only here, since most such types stand for one object. */
  readOutputs(names: readonly string[]): void {
    for (const param of this.params) {
      if (names.includes(param.name)) param.out = true;
      if (!param.out || param.extents || param.type.kind !== "typedef") continue;
      const extents = this.bracketed(this.symbols.types.resolve(param.type));
      if (extents?.length) param.extents = extents;
    }
  }
}

/** `type` with what this declaration of it says of its parameters. */
export function withShapes(symbols: Symbols, type: FunctionType, sources: Sources): FunctionType {
  const { attributes, parameters, outputs } = sources;
  const { params } = type;
  if (params.length === 0) return type;
  // A variadic function has no array form, so only the lengths that C demands matter.
  const notes = parameters && !type.variadic ? notesOn(parameters) : undefined;
  const hasBrackets = params.some((param) => param.type.kind === "array");
  if (!hasBrackets && !notes && !outputs && !hasAttribute(attributes, "access")) return type;
  const shapes = new Shapes(symbols, params);
  shapes.readBrackets();
  if (parameters) shapes.checkOrder(parameters);
  for (const attribute of attributes) if (attribute.name === "access") shapes.readAccess(attribute);
  notes?.forEach((own, index) => own.forEach((note) => shapes.readNote(note, index)));
  shapes.readOutputs(outputs ?? []);
  return { ...type, params: shapes.params };
}

function hasShapes({ params }: FunctionType): boolean {
  return params.some(({ extents, out, supplied }) => extents ?? out ?? supplied);
}

/**
 * `type` with all that two declarations of a function say of its parameters. Where they differ the
 * later one holds, so that a user's header can add notes to a library's.
 */
export function withShapesOf(
  type: FunctionType,
  earlier: FunctionType,
  later: FunctionType,
): FunctionType {
  const shaped = [earlier, later].filter(hasShapes);
  if (shaped.length === 0) return type;
  const params = type.params.map((param, i): Parameter => {
    const [first, last = first] = shaped.map((one) => one.params[i]);
    return {
      ...first,
      ...last,
      ...(param.nonNull && { nonNull: true }),
      name: last.name || param.name,
    };
  });
  return { ...type, params };
}
