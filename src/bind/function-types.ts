/**
 * Function types, for callbacks and for calls through a pointer. They add two kinds of row to the
 * type table:
 *
 *   fn#key 0 0 function result name:code …   the words of a signature (see `signature.ts`)
 *   code~ size align registers               how a value of that code is passed (see `classify.ts`)
 *
 * A parameter `counted` is a `const char *` that a callback gets as a pointer, and not as a string. A
 * program can spell a function type of its own from any named type, so every one of those has its
 * registers here, unless it goes as so many integers would.
 */
import { hashOf } from "../bytes.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import type { CType, FunctionType } from "../model/types.js";
import { argumentAlign, classify } from "../target/classify.js";
import { extentOf } from "../target/sizes.js";
import { type Adapter, adapterFor } from "./adapters.js";
import type { Codes } from "./codes.js";
import { isCounted } from "./counted-text.js";
import { crossingOf, passingOf } from "./passing.js";
import { pointerFlags, traitsOf } from "./pointer-flags.js";
import { parameterType, resultType, valueCode, variadicMark } from "./signature.js";

/** The conventions that the runtime can follow, beside the target's own. */
const CONVENTIONS = new Set(["ms_abi", "sysv_abi"]);

const AS_INTEGERS = new Set<CType["kind"]>(["pointer", "int", "va_list"]);

export class FunctionTypes {
  private readonly known = new Map<FunctionType, string>();
  private readonly wordsByKey = new Map<string, string>();
  /** The types that are passed by value. */
  private readonly values = new Set<CType>();

  constructor(
    private readonly codes: Codes,
    private readonly compat: boolean,
  ) {}

  /** Just `fn` when the type cannot be handled. */
  codeOf(type: FunctionType): string {
    let code = this.known.get(type);
    if (code) return code;
    const words = attempt(() => this.wordsOf(type));
    code = words instanceof Uncertain ? "fn" : `{${this.keyOf(words)}}`;
    this.known.set(type, code);
    return code;
  }

  /** To be asked for last, when every type has been given its code. */
  rows(named: Iterable<CType>): string[] {
    const rows = [...this.wordsByKey].map(([key, words]) => `${key} 0 0 function ${words}`);
    const registerRows = [...this.values, ...named].flatMap((type) => this.registerRows(type));
    return [...rows, ...new Set(registerRows)];
  }

  /** Those that the shim needs, one for each key. Also to be asked for last. */
  adapters(): Adapter[] {
    const needed = [...this.known].flatMap(
      ([type, code]) => (code !== "fn" && adapterFor(this.codes, type)) || [],
    );
    return [...new Map(needed.map((adapter) => [adapter.key, adapter])).values()];
  }

  /** A key comes from its row's text, so that it is the same for each target that has that row. */
  private keyOf(words: string): string {
    for (let number = hashOf(words) >>> 12; ; number++) {
      const key = `fn#${number.toString(36)}`;
      if ((this.wordsByKey.get(key) ?? words) !== words) continue;
      this.wordsByKey.set(key, words);
      return key;
    }
  }

  private registerRows(declared: CType): string[] {
    const { codes } = this;
    const type = codes.world.types.decayed(declared);
    if (AS_INTEGERS.has(type.kind) || !codes.isComplete(type)) return [];
    const { size, align: ownAlign } = extentOf(codes.world, type);
    // Large libraries have thousands of plain records that only memory can hold.
    const most = codes.world.target.arch === "x86_64" ? 16 : 64;
    if (size > most && codes.forms.traitsOf(type).natural) return [];
    const code = codes.stored(type);
    if (code === "f32" || code === "f64") return [];
    const { registers } = classify(codes.world, type);
    const align = argumentAlign(codes.world, type, registers);
    const isUsual = size > 16 ? registers === "M" : /^I*$/.test(registers);
    const isAligned =
      Math.max(align, ownAlign) <= 8 || (type.kind === "record" && align === ownAlign);
    const facts = `~ ${size} ${align} ${registers}`;
    // A vector has the code of an array, so its name has a row too, which tells the two apart.
    const isNamedVector = type.kind === "vector" && declared.kind === "typedef";
    if (isNamedVector) return [code + facts, declared.name + facts];
    return isUsual && isAligned && type.kind !== "vector" ? [] : [code + facts];
  }

  private wordsOf(type: FunctionType): string {
    const { codes, compat } = this;
    const { variadic, convention } = type;
    if (convention && !CONVENTIONS.has(convention)) throw new Uncertain(`it is ${convention}`);
    const params = type.params.map((param) => parameterType(codes, param.type));
    if (params.some((param) => param.kind === "void")) throw new Uncertain("a parameter is void");
    const returns = resultType(codes, type.returns);
    const [result, ...values] = [returns, ...params].map((part) => {
      if (part.kind !== "pointer") this.values.add(part);
      return { type: part, crossing: crossingOf(codes, part), traits: traitsOf(codes, part) };
    });
    const passing = passingOf(codes, result.crossing, values, variadic);
    const flags = pointerFlags(type, result, values);
    const words = type.params.map((param, i) => {
      const code = valueCode(codes, params[i], passing.params[i], true);
      const isText =
        code === "str" && (compat || isCounted(codes.world.types, param, type.params[i + 1]));
      return `${param.name}:${isText ? "counted" : code}${flags[i]}`;
    });
    if (variadic) words.push(variadicMark(codes, passing));
    if (convention) words.push(`@${convention}`);
    return [valueCode(codes, returns, passing.result, !compat), ...words].join(" ");
  }
}
