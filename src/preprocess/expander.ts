/**
 * Expands macros. Each replacement is pushed on a stack and read from there, with its macro marked
 * active until it has been read to the end. The name of an active macro is "painted" when it is
 * met, and a painted name is never expanded: this is what stops a macro that mentions itself.
 */
import { LIMITS, pastLimit } from "../limits.js";
import { type Diagnostic, H2bqnError } from "../model/diagnostics.js";
import { makeToken, type Token, type TokenSink, withSpace } from "../source/token.js";
import type { Vocabulary } from "../source/vocabulary.js";
import type { Macro, MacroTable } from "./macro.js";
import { type Invocation, isVerbatim, substitute } from "./substitute.js";

const NO_ARGUMENTS: Invocation["args"] = [];

interface Frame {
  readonly tokens: readonly Token[];
  readonly macro: Macro | undefined;
  /** The use of the macro, whose position every token takes. */
  readonly use: Token;
  readonly end: number;
  position: number;
}

/** Shared by an expander and those that it starts for arguments. */
export class Expansion {
  /** Called for each macro that is expanded, with where its use ends. */
  onUse: ((use: Token, end: number) => void) | undefined;
  limit: number = LIMITS.expansion;
  depth = 0;
  private outermost: Token | undefined;
  private spent = 0;
  private total = 0;

  constructor(
    readonly macros: MacroTable,
    public warn: (diagnostic: Diagnostic) => void,
  ) {}

  begin(use: Token): void {
    this.outermost = use;
    this.spent = 0;
  }

  /** So much has been expanded that no more will be. */
  get exhausted(): boolean {
    return this.total > LIMITS.totalExpansion;
  }

  charge(count: number): void {
    this.spent += count;
    this.total += count;
    if (this.spent > this.limit) this.refuse("the number of tokens expanded", this.limit);
    if (this.total > LIMITS.totalExpansion)
      this.refuse("the total of tokens expanded so far", LIMITS.totalExpansion);
  }

  refuse(what: string, limit: number): never {
    const use = this.outermost;
    const message = `in the macro ${use?.text}, ${pastLimit(what, limit)}`;
    throw new H2bqnError(use ? use.file.diagnose(use.start, "error", message) : message);
  }
}

export class Expander {
  private readonly stack: Frame[] = [];
  private pushedBack: Token | undefined;
  /** A macro that expanded to nothing had a space before it. */
  private owedSpace = false;

  constructor(
    private readonly expansion: Expansion,
    private readonly source: () => Token,
  ) {}

  /** An expander that reads `tokens`, and then gives `end` tokens at `at`. */
  static over(expansion: Expansion, tokens: readonly Token[], at: Token): Expander {
    let position = 0;
    const end = makeToken("end", "", at.file, at.start, at.end, false);
    return new Expander(expansion, () => (position < tokens.length ? tokens[position++] : end));
  }

  /** The next token, not expanded. */
  nextRaw(): Token {
    const pushed = this.pushedBack;
    if (pushed) {
      this.pushedBack = undefined;
      return pushed;
    }
    for (let top = this.stack.length - 1; top >= 0; top--) {
      const frame = this.stack[top];
      if (frame.position < frame.tokens.length) {
        const { kind, text, space, word, painted } = frame.tokens[frame.position];
        const { use } = frame;
        const spaced = frame.position++ === 0 && frame.macro ? use.space : space;
        return makeToken(kind, text, use.file, use.start, frame.end, spaced, word, painted);
      }
      if (frame.macro) frame.macro.active = false;
      this.stack.pop();
    }
    return this.source();
  }

  /** Gives `sink` what is waiting, while it takes it. True if the next token would then come straight from the source. */
  drainInto(sink: TokenSink): boolean {
    if (this.pushedBack !== undefined) return false;
    const { stack } = this;
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const { tokens, macro, use, end } = frame;
      for (; frame.position < tokens.length; frame.position++) {
        const { kind, word, space } = tokens[frame.position];
        const spaced = frame.position === 0 && macro ? use.space : space;
        if (!sink.take(kind, word, use.file, use.start, end, spaced)) return false;
      }
      if (macro) macro.active = false;
      stack.pop();
    }
    return true;
  }

  /** The next token, expanded. `taken` is one that the caller read from the source. */
  next(taken?: Token): Token {
    if (taken) this.pushedBack = taken;
    for (;;) {
      let token = this.nextRaw();
      if (this.owedSpace) token = withSpace(token, true);
      this.owedSpace = false;
      if (token.kind !== "name" || token.painted) return token;
      const macro = this.expansion.macros.namedBy(token);
      if (macro === undefined) return token;
      if (macro.active) return paint(token);
      if (!this.enter(macro, token)) return token;
    }
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    try {
      for (let token = this.next(); token.kind !== "end"; token = this.next()) tokens.push(token);
    } finally {
      this.abandon();
    }
    return tokens;
  }

  /** Drops what is left to read, so that no macro stays active. */
  abandon(): void {
    for (let frame = this.stack.pop(); frame; frame = this.stack.pop())
      if (frame.macro) frame.macro.active = false;
  }

  /** False when a function-like macro's name turns out not to be a call. */
  private enter(macro: Macro, use: Token): boolean {
    const { expansion } = this;
    if (this.stack.length === 0 && expansion.depth === 0) expansion.begin(use);
    let args = NO_ARGUMENTS;
    let end = use.end;
    if (macro.params) {
      const open = this.nextRaw();
      if (open.text !== "(") {
        this.pushedBack = open;
        return false;
      }
      const call = this.collectArguments(macro, use);
      if (!call) return false;
      args = call.args;
      if (call.close.file === use.file) end = Math.max(end, call.close.end);
    }
    expansion.onUse?.(use, end);
    const verbatim = isVerbatim(macro);
    expansion.charge(verbatim ? 1 + macro.body.length : 1);
    const tokens = verbatim ? macro.body : substitute(new Call(expansion, macro, use, args));
    if (tokens.length === 0) {
      this.owedSpace = use.space;
    } else {
      macro.active = true;
      this.stack.push({ tokens, macro, use, end, position: 0 });
    }
    return true;
  }

  private collectArguments(
    macro: Macro,
    use: Token,
  ): { args: Token[][]; close: Token } | undefined {
    const count = macro.params?.length ?? 0;
    const args: Token[][] = [[]];
    let token = this.nextRaw();
    for (let depth = 0; token.kind !== "end"; token = this.nextRaw()) {
      if (token.text === ")" && depth-- === 0) break;
      if (token.text === "(") depth++;
      this.expansion.charge(1);
      if (token.text === "," && depth === 0 && !(macro.variadic && args.length === count)) {
        args.push([]);
      } else {
        const active = token.kind === "name" && this.expansion.macros.namedBy(token)?.active;
        args[args.length - 1].push(active ? paint(token) : token);
      }
    }
    if (count === 0 && args.length === 1 && args[0].length === 0) args.pop();
    const matches = args.length === count || (macro.variadic && args.length === count - 1);
    if (token.kind !== "end" && matches) return { args, close: token };
    if (token.kind === "end") this.pushedBack = token;
    const message =
      token.kind === "end"
        ? `the arguments of the macro ${use.text} are never closed`
        : `the macro ${use.text} takes ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`;
    this.expansion.warn(use.file.diagnose(use.start, "warning", message));
    // The name stays, followed by a token that no declaration or constant can hold.
    const marker = makeToken("other", "(…)", use.file, use.start, use.end, false);
    this.stack.push({ tokens: [marker], macro: undefined, use, end: use.end, position: 0 });
    return undefined;
  }
}

/** One use of a macro. Each argument is expanded when it is first wanted. */
class Call implements Invocation {
  private readonly known: (readonly Token[] | undefined)[];

  constructor(
    private readonly expansion: Expansion,
    readonly macro: Macro,
    readonly use: Token,
    readonly args: Invocation["args"],
  ) {
    this.known = new Array<undefined>(args.length);
  }

  get vocabulary(): Vocabulary {
    return this.expansion.macros.vocabulary;
  }

  charge(count: number): void {
    this.expansion.charge(count);
  }

  expanded(index: number): readonly Token[] {
    if (index >= this.args.length) return [];
    return (this.known[index] ??= this.expand(this.args[index]));
  }

  private expand(tokens: readonly Token[]): readonly Token[] {
    const { expansion } = this;
    if (!expansion.macros.anyIn(tokens)) return tokens;
    if (expansion.depth >= LIMITS.nesting) expansion.refuse("nesting", LIMITS.nesting);
    expansion.depth++;
    try {
      return Expander.over(expansion, tokens, this.use).rest();
    } finally {
      expansion.depth--;
    }
  }
}

function paint(token: Token): Token {
  return makeToken(
    token.kind,
    token.text,
    token.file,
    token.start,
    token.end,
    token.space,
    token.word,
    true,
  );
}
