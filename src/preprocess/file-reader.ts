/** Reads one header: gives its tokens, leaves out the branches not taken, and hands on other directives. */
import type { Diagnostic } from "../model/diagnostics.js";
import { Lexer } from "../source/lexer.js";
import type { Token, TokenSink } from "../source/token.js";
import type { Vocabulary } from "../source/vocabulary.js";
import type { Conditionals } from "./conditionals.js";
import type { Header } from "./includes.js";

export interface DirectiveHandler {
  readonly vocabulary: Vocabulary;
  readonly conditionals: Conditionals;
  /** Whether the condition of an `#if`, `#ifdef`, `#elif` or the like holds. */
  test(directive: Token, line: readonly Token[]): boolean;
  /** Any directive but the conditional ones. The lexer stands after its name. */
  run(directive: Token, lexer: Lexer): void;
  /** A `#define` in a branch that is not taken. */
  passOver(line: readonly Token[]): void;
  lineOf(directive: Token, lexer: Lexer): Token[];
  warn(diagnostic: Diagnostic): void;
}

interface Conditional {
  readonly directive: Token;
  taken: boolean;
  /** The macro that may turn out to guard the whole file. */
  guard: string | undefined;
}

const OPENERS = new Set(["if", "ifdef", "ifndef"]);
const BRANCHES = new Set(["elif", "elifdef", "elifndef", "else"]);

export class FileReader {
  /** What `#line` has changed. */
  lineShift = 0;
  presumedName: string | undefined;
  private readonly lexer: Lexer;
  private readonly conditionals: Conditional[] = [];
  private started = false;
  private guard: string | undefined;

  constructor(
    readonly header: Header,
    /** The index of the include folder where it was found, or -1. */
    readonly folder: number,
    private readonly handler: DirectiveHandler,
  ) {
    this.lexer = new Lexer(header.source, handler.vocabulary);
  }

  /** The next token that `sink` does not take, or `undefined` after a directive, which may have started another file. */
  next(sink?: TokenSink): Token | undefined {
    const before = sink?.length;
    const token = this.lexer.next(false, sink);
    if (sink?.length !== before) this.noteContent();
    if (token.kind === "end") return token;
    const first = !this.started;
    this.noteContent();
    if (token.text !== "#" || !this.lexer.firstOnLine) return token;
    const directive = this.lexer.next(true);
    if (OPENERS.has(directive.text)) {
      const line = this.handler.lineOf(directive, this.lexer);
      this.handler.conditionals.begin(directive);
      const taken = this.handler.test(directive, line);
      const guard = first && directive.text === "ifndef" ? line[0]?.text : undefined;
      this.conditionals.push({ directive, taken, guard });
      if (!taken) this.skipBranches();
    } else if (BRANCHES.has(directive.text) || directive.text === "endif") {
      if (!this.endBranch(directive)) this.skipBranches();
    } else if (directive.kind !== "end") {
      this.handler.run(directive, this.lexer);
    }
    return undefined;
  }

  /** Anything outside a file's outermost conditional shows that to be no include guard. */
  private noteContent(): void {
    this.started = true;
    this.guard = undefined;
  }

  /** Call at the end of the file. */
  close(): void {
    const { source } = this.header;
    const { unclosedComment } = this.lexer;
    if (unclosedComment !== undefined) {
      const hint = "everything after it is read as part of the comment";
      this.handler.warn(source.diagnose(unclosedComment, "warning", "unclosed comment", hint));
    }
    for (const { directive } of this.conditionals.slice(0, 10)) {
      const message = `#${directive.text} is never closed with #endif`;
      this.handler.warn(source.diagnose(directive.start, "warning", message));
    }
    this.conditionals.forEach(() => this.handler.conditionals.end());
    this.header.guard = this.guard;
  }

  /** Handles `#elif`, `#else` or `#endif`. True when what follows is to be read. */
  private endBranch(directive: Token): boolean {
    const line = this.handler.lineOf(directive, this.lexer);
    const open = this.conditionals.at(-1);
    if (!open) {
      const message = `#${directive.text} has no #if`;
      this.handler.warn(directive.file.diagnose(directive.start, "warning", message));
      return true;
    }
    if (directive.text === "endif") {
      this.guard = open.guard;
      this.conditionals.pop();
      this.handler.conditionals.end();
      return true;
    }
    open.guard = undefined;
    if (open.taken) return false;
    open.taken = directive.text === "else" || this.handler.test(directive, line);
    return open.taken;
  }

  private skipBranches(): void {
    for (let depth = 0; this.lexer.skipToDirective();) {
      const directive = this.lexer.next(true);
      const { text } = directive;
      if (OPENERS.has(text)) depth++;
      else if (text === "define") this.handler.passOver(this.lexer.restOfLine(2));
      else if (text === "pragma") this.handler.conditionals.notePragma(this.lexer.restOfLine(8));
      else if (text === "include") this.lexer.headerName();
      else if (depth > 0) depth -= text === "endif" ? 1 : 0;
      else if ((text === "endif" || BRANCHES.has(text)) && this.endBranch(directive)) return;
    }
  }
}
