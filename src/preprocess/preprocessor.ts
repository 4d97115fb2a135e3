/** Runs the directives of a translation unit and collects its tokens. */
import { bareScope } from "../constant/expr.js";
import { LIMITS, pastLimit } from "../limits.js";
import { attempt, type Diagnostic, H2bqnError, Uncertain } from "../model/diagnostics.js";
import { type Lexer, tokenize } from "../source/lexer.js";
import { joinTokens, type Token, tokenAt, type TokenSink } from "../source/token.js";
import { Vocabulary } from "../source/vocabulary.js";
import { emptyWorld } from "../target/sizes.js";
import { adviceFor } from "../target/system-headers.js";
import type { Target } from "../target/target.js";
import { defineComputedMacros } from "./builtin-macros.js";
import {
  type ConditionContext,
  type HeaderName,
  headerNameIn,
  holds,
  isDefined,
} from "./condition.js";
import { Conditionals } from "./conditionals.js";
import { Expander, Expansion } from "./expander.js";
import { type DirectiveHandler, FileReader } from "./file-reader.js";
import type { Found, Header, HeaderStore } from "./includes.js";
import { type Macro, MacroTable, parseDefinition } from "./macro.js";
import { Output } from "./output.js";
import { PackHistory } from "./pragma-pack.js";

const CPLUSPLUS_HEADER = /^[a-z_]+$|\.(?:hpp|hh|hxx)$/;
const MOST_WARNINGS = 10_000;

function fatal(at: Token, message: string, hint?: string): H2bqnError {
  return new H2bqnError(at.file.diagnose(at.start, "error", message, hint));
}

export class Preprocessor implements DirectiveHandler {
  readonly vocabulary = new Vocabulary();
  readonly macros = new MacroTable(this.vocabulary);
  readonly output = new Output(this.macros);
  readonly pack = new PackHistory();
  readonly diagnostics: Diagnostic[] = [];
  /** Every `#define` that was run, in order. */
  readonly definitions: Macro[] = [];
  /** The name and literal of each simple `#define` that was passed over. */
  readonly passedOver: (readonly Token[])[] = [];
  readonly expansion = new Expansion(this.macros, (diagnostic) => this.warn(diagnostic));
  readonly conditionals: Conditionals;
  private readonly readers: FileReader[] = [];
  private readonly pushedMacros = new Map<string, (Macro | undefined)[]>();
  private readonly conditions: ConditionContext;
  private inDirective = false;
  private warnedOfMingw = false;
  private includeCount = 0;
  private bytesRead = 0;
  private definedTokens = 0;

  constructor(
    private readonly target: Target,
    private readonly store: HeaderStore,
    hasDoubtfulFlags: boolean,
  ) {
    this.conditionals = new Conditionals(
      this.macros,
      () => ({ tokens: this.output.length, definitions: this.definitions.length }),
      hasDoubtfulFlags,
    );
    this.conditions = {
      expansion: this.expansion,
      scope: bareScope(emptyWorld(target), true),
      answers: new Map(),
      canInclude: (name, next) => this.find(name, next, false) !== undefined,
    };
    defineComputedMacros(this.macros, target, {
      file: (use) => this.readers.at(-1)?.presumedName ?? use.file.path,
      line: (use) => use.file.lineAt(use.start) + (this.readers.at(-1)?.lineShift ?? 0),
      depth: () => this.readers.length - 1,
    });
  }

  /** Reads one header to its end, with all that it includes. */
  read(header: Header, folder: number): void {
    if (!this.open(header, folder)) return;
    this.expansion.onUse = (use, end) => {
      if (!this.inDirective) this.output.noteUse(use, end);
    };
    const expander = new Expander(this.expansion, () => this.nextFromFiles());
    while (this.readers.length > 0) {
      // Most tokens name no macro, and go straight to the output.
      const isIdle = expander.drainInto(this.output);
      const token = expander.next(isIdle ? this.nextFromFiles(this.output) : undefined);
      if (token.kind === "end") this.readers.pop()?.close();
      else if (token.kind === "name" && (token.text === "_Pragma" || token.text === "__pragma"))
        this.operator(token, expander);
      else if (this.output.push(token) > LIMITS.tokens) {
        throw fatal(token, pastLimit("the number of tokens", LIMITS.tokens));
      }
    }
  }

  warn(diagnostic: Diagnostic): void {
    if (this.diagnostics.length < MOST_WARNINGS) this.diagnostics.push(diagnostic);
  }

  lineOf(directive: Token, lexer: Lexer): Token[] {
    const line = lexer.restOfLine(LIMITS.expansion);
    if (line.length <= LIMITS.expansion) return line;
    throw fatal(directive, pastLimit("the number of tokens in a directive", LIMITS.expansion));
  }

  test(directive: Token, line: readonly Token[]): boolean {
    this.conditionals.noteCondition(line);
    if (directive.text.endsWith("def")) {
      if (line[0]?.kind !== "name") this.warnAt(directive, `#${directive.text} needs a macro name`);
      return isDefined(this.expansion, line[0]?.text ?? "") !== directive.text.endsWith("ndef");
    }
    const result = this.asDirective(() => holds(this.conditions, line, directive));
    if (!(result instanceof Uncertain)) return result;
    const message = `cannot evaluate #${directive.text}: ${result.message}`;
    this.warnAt(directive, message, "it is taken as false");
    return false;
  }

  passOver(line: readonly Token[]): void {
    this.conditionals.notePassedOver(line.at(0));
    const literal = line.length === 2 && (line[1].kind === "number" || line[1].kind === "string");
    if (literal && line[0].kind === "name" && this.passedOver.length < LIMITS.includeCount) {
      this.passedOver.push(line);
    }
  }

  run(directive: Token, lexer: Lexer): void {
    const result = this.asDirective(() => this.runDirective(directive, lexer));
    if (result instanceof Uncertain) this.warnAt(directive, result.message);
  }

  private asDirective<T>(work: () => T): T | Uncertain {
    this.inDirective = true;
    const result = attempt(work);
    this.inDirective = false;
    return result;
  }

  private warnAt(at: Token, message: string, hint?: string): void {
    if (this.diagnostics.length >= MOST_WARNINGS) return;
    this.warn(at.file.diagnose(at.start, "warning", message, hint));
  }

  private nextFromFiles(sink?: TokenSink): Token {
    for (;;) {
      const token = this.readers[this.readers.length - 1].next(sink);
      if (token) return token;
    }
  }

  private expand(line: readonly Token[], at: Token): Token[] {
    return Expander.over(this.expansion, line, at).rest();
  }

  private runDirective(directive: Token, lexer: Lexer): void {
    const name = directive.text;
    const includes = name === "include" || name === "include_next" || name === "import";
    const literalName = includes ? lexer.headerName() : undefined;
    const line = this.lineOf(directive, lexer);
    if (includes) {
      const header = headerNameIn(literalName ? [literalName] : this.expand(line, directive));
      this.include(directive, header, literalName ?? directive);
    } else if (name === "define") {
      const macro = parseDefinition(line);
      this.macros.set(macro.name.text, macro);
      this.definitions.push(macro);
      this.countDefinition(macro);
    } else if (name === "undef") {
      this.macros.delete(line[0]?.text);
    } else if (name === "pragma") {
      this.pragma(line, directive);
    } else if (name === "error") {
      const hint =
        "a compiler would stop here; the header may need a -D flag or another header first";
      this.warnAt(directive, `#error ${joinTokens(line)}`, hint);
    } else if (name === "warning") {
      this.warnAt(directive, `#warning ${joinTokens(line)}`);
    } else if (name === "line" || directive.kind === "number") {
      this.setLine(
        directive,
        name === "line" ? this.expand(line, directive) : [directive, ...line],
      );
    } else if (name === "embed") {
      this.output.push(tokenAt(directive, "other", "#embed"));
    } else if (!["ident", "sccs", "assert", "unassert"].includes(name)) {
      throw new Uncertain(`unknown directive #${name}`);
    }
  }

  private countDefinition(macro: Macro): void {
    this.definedTokens += macro.body.length + 2;
    if (this.definedTokens <= LIMITS.tokens / 2) return;
    throw fatal(macro.name, pastLimit("the number of tokens in macros", LIMITS.tokens / 2));
  }

  private setLine(directive: Token, [number, name]: readonly (Token | undefined)[]): void {
    if (!/^\d+$/.test(number?.text ?? "")) throw new Uncertain("#line needs a line number");
    const reader = this.readers[this.readers.length - 1];
    reader.lineShift = Number(number?.text) - directive.file.lineAt(directive.start) - 1;
    if (name?.kind === "string") reader.presumedName = name.text.slice(1, -1);
  }

  private find({ name, quoted }: HeaderName, next: boolean, loosely: boolean): Found | undefined {
    const reader = this.readers[this.readers.length - 1];
    const beside = quoted && !next ? reader.header.path : undefined;
    const first = Math.max(next ? reader.folder + 1 : 0, quoted ? 0 : this.store.quotedCount);
    const exact =
      this.store.find(name, beside, first) ?? this.store.findInUmbrella(name, reader.header.path);
    const found = exact ?? (loosely ? this.store.findLoosely(name, beside, first) : undefined);
    return found ?? (next ? undefined : this.store.findInCompiler(name));
  }

  private include(directive: Token, wanted: HeaderName, at: Token): void {
    const { name, quoted } = wanted;
    const found = this.find(wanted, directive.text === "include_next", true);
    if (!found) {
      const advice = adviceFor(this.target, name) ?? "add its folder with -I, or use --pkg";
      const hint = CPLUSPLUS_HEADER.test(name)
        ? "that is a C++ header, and h2bqn reads C only"
        : `${advice}; what needs its types is skipped, and #if takes its macros as undefined`;
      this.conditionals.noteMissing(name, quoted, at);
      this.warnAt(at, `cannot find the include file ${name}`, hint);
      return;
    }
    if (found.inexact) {
      const hint = "the name differs from the file's in letter case or backslashes";
      this.warnAt(at, `using ${found.path} for ${name}`, hint);
    }
    if (this.readers.length >= LIMITS.includeDepth) {
      const hint = "a file may be including itself without an include guard";
      throw fatal(at, pastLimit("the depth of includes", LIMITS.includeDepth), hint);
    }
    if (++this.includeCount > LIMITS.includeCount) {
      throw fatal(at, pastLimit("the number of includes", LIMITS.includeCount));
    }
    const header = this.store.load(found.path);
    if (name === "_mingw.h") this.checkMingw(at);
    const reader = this.readers[this.readers.length - 1];
    reader.header.includes.push({ header, name, quoted, start: directive.start });
    this.open(header, found.folder < 0 ? reader.folder : found.folder);
    if (directive.text === "import") header.once = true;
    if (this.bytesRead > LIMITS.totalBytes) {
      throw fatal(at, pastLimit("the total size of the headers read", LIMITS.totalBytes));
    }
  }

  private checkMingw(at: Token): void {
    if (this.target.name === "x86_64-windows-gnu" || this.warnedOfMingw) return;
    this.warnedOfMingw = true;
    const message = `these are MinGW's headers, which need --target x86_64-windows-gnu, not ${this.target.name}`;
    this.warnAt(
      at,
      message,
      "for any other compiler they erase attributes such as packed, and long double differs",
    );
  }

  private open(header: Header, folder: number): boolean {
    if (header.once || (header.guard !== undefined && this.macros.has(header.guard))) return false;
    this.bytesRead += header.source.text.length;
    this.readers.push(new FileReader(header, folder, this));
    return true;
  }

  /** `_Pragma("…")`, or Microsoft's `__pragma(…)`. */
  private operator(keyword: Token, expander: Expander): void {
    const tokens: Token[] = [];
    let depth = 0;
    do {
      const token = expander.next();
      if (token.kind === "end") break;
      depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
      tokens.push(token);
    } while (depth > 0 && tokens.length < LIMITS.valueExpansion);
    const inner = tokens.slice(1, -1);
    const text = inner[0]?.text.replace(/^L?"|"$/g, "").replace(/\\(["\\])/g, "$1") ?? "";
    this.pragma(keyword.text === "_Pragma" ? tokenize(text) : inner, keyword);
  }

  private pragma([first, ...rest]: readonly (Token | undefined)[], at: Token): void {
    const line = rest as Token[];
    const macroName = line[1]?.text.slice(1, -1) ?? "";
    if (first?.text === "once") {
      this.readers[this.readers.length - 1].header.once = true;
    } else if (first?.text === "pack") {
      this.conditionals.notePragma([first, ...line]);
      // GCC is alone in not expanding macros here.
      const tokens = this.target.compiler === "gcc" ? line : this.expand(line, at);
      if (!this.pack.apply(tokens, this.output.tokens.length)) {
        this.warnAt(at, "malformed #pragma pack", "it is ignored, as a compiler would ignore it");
      }
    } else if (first?.text === "push_macro") {
      const stack = this.pushedMacros.get(macroName) ?? [];
      stack.push(this.macros.get(macroName));
      this.pushedMacros.set(macroName, stack);
    } else if (first?.text === "pop_macro" && this.pushedMacros.get(macroName)?.length) {
      const macro = this.pushedMacros.get(macroName)?.pop();
      if (macro) this.macros.set(macroName, macro);
      else this.macros.delete(macroName);
    }
  }
}
