/**
 * A record of which macros each `#if` asked about, and of what it enclosed. It is kept only once some
 * answers are in doubt: after a missing include, or with flags whose macros are not known.
 */
import type { Token } from "../source/token.js";
import type { Macro, MacroTable } from "./macro.js";

/** How many tokens have been put out, and how many macros defined. */
export interface Progress {
  readonly tokens: number;
  readonly definitions: number;
}

export interface Conditional {
  readonly directive: Token;
  /** The names that its conditions reached, each with the word of the directive that led to it. */
  readonly undefinedNames: Map<string, Token>;
  readonly definedNames: Map<string, Token>;
  /** The macros that its other branches would define. */
  readonly passedOver: string[];
  /** Whether any of its branches packs the records that follow. */
  packs: boolean;
  readonly from: Progress;
  to: Progress;
}

export interface MissingInclude {
  readonly name: string;
  readonly quoted: boolean;
  readonly at: Token;
  /** How many conditionals were recorded before it. */
  readonly after: number;
}

const MOST_RECORDED = 20_000;

/** The names among `tokens`, but for those in the operand of `__has_include` and its like. */
function namesIn(tokens: readonly Token[]): Token[] {
  let isOperand = false;
  return tokens.filter(({ kind, text }) => {
    isOperand = text.startsWith("__has_") || (isOperand && text !== ")");
    return kind === "name" && !isOperand && text !== "defined";
  });
}

export class Conditionals {
  readonly all: Conditional[] = [];
  readonly missing: MissingInclude[] = [];
  private readonly open: (Conditional | undefined)[] = [];

  constructor(
    private readonly macros: MacroTable,
    private readonly progress: () => Progress,
    private isRecording: boolean,
  ) {}

  noteMissing(name: string, quoted: boolean, at: Token): void {
    this.isRecording = true;
    if (this.missing.length < MOST_RECORDED)
      this.missing.push({ name, quoted, at, after: this.all.length });
  }

  begin(directive: Token): void {
    if (!this.isRecording || this.all.length === MOST_RECORDED) {
      this.open.push(undefined);
      return;
    }
    const from = this.progress();
    const names = { undefinedNames: new Map(), definedNames: new Map(), passedOver: [] };
    const one = { directive, ...names, packs: false, from, to: from };
    this.all.push(one);
    this.open.push(one);
  }

  /** Notes a condition of the innermost open one. */
  noteCondition(line: readonly Token[]): void {
    const current = this.open.at(-1);
    if (!current) return;
    const { undefinedNames, definedNames } = current;
    for (const at of namesIn(line)) {
      const names = new Set([at.text]);
      for (const name of names) {
        const macro: Macro | undefined = this.macros.get(name);
        const known = macro ? definedNames : undefinedNames;
        if (known.has(name)) continue;
        known.set(name, at);
        for (const { text } of namesIn(macro?.body ?? []))
          if (!macro?.params?.includes(text)) names.add(text);
      }
    }
  }

  notePassedOver(name: Token | undefined): void {
    if (name) this.open.at(-1)?.passedOver.push(name.text);
  }

  /** `line` follows a `#pragma`, in any branch. */
  notePragma(line: readonly Token[]): void {
    if (line[0]?.text !== "pack" || !line.some(({ kind }) => kind === "number")) return;
    for (const one of this.open) if (one) one.packs = true;
  }

  end(): void {
    const current = this.open.pop();
    if (current) current.to = this.progress();
  }
}
