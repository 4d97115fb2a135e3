/**
 * Cuts a file into preprocessing tokens, one at a time, so that a branch which is not taken is
 * stepped over without making any. Comments are noted on the file, where descriptions come from.
 */
import { SourceFile } from "./source-file.js";
import { makeToken, type Token, type TokenKind, type TokenSink } from "./token.js";
import { type Vocabulary } from "./vocabulary.js";

const NEWLINE = 10;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;

const NAME = /(?:[\w$\u00a1-\ufefe\uff00-\uffff]+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8})+/y;
const PUNCTUATOR =
  /%:%:|\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:.#]/y;
const SPACES = / +/y;
const SKIP_PLAIN = /[^\n"'/]*/y;
const DIGRAPHS = new Map([
  ["<:", "["],
  [":>", "]"],
  ["<%", "{"],
  ["%>", "}"],
  ["%:", "#"],
  ["%:%:", "##"],
]);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordCode(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code);
}

function codeTable(characters: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) =>
    Number(characters.includes(String.fromCharCode(code))),
  );
}

const STANDS_ALONE = codeTable("()[]{},;");
const STARTS_PUNCTUATOR = codeTable("-+*/%&|^<>=!~?:.#");
/** A dot before a digit starts a number. */
const MAY_CONTINUE = codeTable("-+%&|<>=:.#0123456789");

function isLoneMark(text: string, start: number, code: number): boolean {
  if (code > 127) return false;
  if (STANDS_ALONE[code] === 1) return true;
  if (STARTS_PUNCTUATOR[code] === 0) return false;
  const next = start + 1 < text.length ? text.charCodeAt(start + 1) : NEWLINE;
  return next > 127 || MAY_CONTINUE[next] === 0;
}

export class Lexer {
  /** Whether the token last given was the first on its line. */
  firstOnLine = false;
  /** Where a comment starts that the file never closes. */
  unclosedComment: number | undefined;
  private position = 0;
  private atLineStart = true;
  private readonly text: string;

  constructor(
    readonly file: SourceFile,
    private readonly vocabulary?: Vocabulary,
  ) {
    this.text = file.text;
  }

  /** The next token that `sink` does not take. Within a directive, the end of the line gives an `end` token. */
  next(inDirective = false, sink?: TokenSink): Token {
    const { text, file, vocabulary } = this;
    const { length } = text;
    for (;;) {
      // Most tokens follow one space or none.
      const { position } = this;
      let start = position;
      let code = start < length ? text.charCodeAt(start) : NEWLINE;
      if (code === 32 && start + 1 < length) code = text.charCodeAt(++start);
      if (!(code > 32 && code < 127 && code !== SLASH)) {
        this.position = start;
        start = this.skipBlanks(inDirective);
        code = start < length ? text.charCodeAt(start) : NEWLINE;
      }
      const space = start > position;
      this.firstOnLine = this.atLineStart;
      if (code === NEWLINE) return makeToken("end", "", file, start, start, space);
      this.atLineStart = false;
      const letter = code | 32;
      if (vocabulary !== undefined && ((letter >= 97 && letter <= 122) || code === 95)) {
        const word = vocabulary.nameAt(text, start);
        const end = vocabulary.nameEnd;
        const after = end < length ? text.charCodeAt(end) : NEWLINE;
        if (after > 127 || after === BACKSLASH || after === QUOTE || after === APOSTROPHE)
          return this.other(code, start, space);
        this.position = end;
        if (sink === undefined || !sink.take("name", word, file, start, end, space))
          return makeToken("name", vocabulary.texts[word], file, start, end, space, word);
      } else if (isLoneMark(text, start, code)) {
        const end = (this.position = start + 1);
        if (
          sink === undefined ||
          code === HASH ||
          !sink.take("punct", code, file, start, end, space)
        )
          return makeToken("punct", String.fromCharCode(code), file, start, end, space, code);
      } else {
        return this.other(code, start, space);
      }
    }
  }

  private other(code: number, start: number, space: boolean): Token {
    const { text, file } = this;
    if (
      code <= 57 &&
      (isDigit(code) || (code === DOT && isDigit(this.text.charCodeAt(start + 1))))
    ) {
      return this.take("number", start, this.numberEnd(start), space);
    }
    if (code === QUOTE || code === APOSTROPHE) return this.quoted(start, start, space);
    NAME.lastIndex = start;
    if (NAME.test(text)) {
      const end = (this.position = NAME.lastIndex);
      const name = text.slice(start, end);
      const after = text.charCodeAt(end);
      return (after === QUOTE || after === APOSTROPHE) && /^(?:[LuU]|u8)$/.test(name)
        ? this.quoted(start, end, space)
        : makeToken("name", name, file, start, end, space);
    }
    PUNCTUATOR.lastIndex = start;
    if (!PUNCTUATOR.test(this.text)) return this.take("other", start, start + 1, space);
    this.position = PUNCTUATOR.lastIndex;
    const symbol = text.slice(start, this.position);
    if (symbol.length === 1) return makeToken("punct", symbol, file, start, start + 1, space, code);
    return makeToken("punct", DIGRAPHS.get(symbol) ?? symbol, file, start, this.position, space);
  }

  /** The rest of a directive's line, or the first tokens of it past `most`. */
  restOfLine(most = Infinity): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(true); token.kind !== "end"; token = this.next(true)) {
      if (tokens.push(token) > most) break;
    }
    return tokens;
  }

  /** The `<name>` or `"name"` of an include, in which backslashes and `//` mean nothing. */
  headerName(): Token | undefined {
    const start = this.skipBlanks(true);
    const pattern = /<[^>\n]*>|"[^"\n]*"/y;
    pattern.lastIndex = start;
    return pattern.test(this.text)
      ? this.take("string", start, pattern.lastIndex, true)
      : undefined;
  }

  /** Steps to just past the `#` of the next directive. False when the file ends first. */
  skipToDirective(): boolean {
    const text = this.text;
    for (let i = this.skipBlanks(false); i < text.length; i = this.skipBlanks(false)) {
      const code = text.charCodeAt(i);
      const first = this.atLineStart;
      this.atLineStart = false;
      if (first && (code === HASH || text.startsWith("%:", i))) {
        this.position = i + (code === HASH ? 1 : 2);
        return true;
      }
      const literalEnd = code === QUOTE || code === APOSTROPHE ? this.literalEnd(i) : -1;
      SKIP_PLAIN.lastIndex = literalEnd < 0 ? i + 1 : literalEnd;
      SKIP_PLAIN.test(text);
      this.position = SKIP_PLAIN.lastIndex;
    }
    return false;
  }

  private take(kind: TokenKind, start: number, end: number, space: boolean): Token {
    this.position = end;
    return makeToken(kind, this.text.slice(start, end), this.file, start, end, space);
  }

  private quoted(start: number, quote: number, space: boolean): Token {
    const end = this.literalEnd(quote);
    if (end < 0) return this.take("other", start, quote + 1, space);
    return this.take(this.text.charCodeAt(quote) === QUOTE ? "string" : "char", start, end, space);
  }

  private literalEnd(quote: number): number {
    const closer = this.text.charCodeAt(quote);
    for (let i = quote + 1; i < this.text.length; i++) {
      const code = this.text.charCodeAt(i);
      if (code === closer) return i + 1;
      if (code === NEWLINE) break;
      if (code === BACKSLASH) i++;
    }
    return -1;
  }

  private numberEnd(start: number): number {
    const text = this.text;
    for (let i = start + 1; ; i++) {
      const code = text.charCodeAt(i);
      if (isWordCode(code) || code === DOT) continue;
      if ((code === 43 || code === 45) && "eEpP".includes(text[i - 1])) continue;
      if (code !== APOSTROPHE || !isWordCode(text.charCodeAt(i + 1))) return i;
    }
  }

  private skipBlanks(stopAtNewline: boolean): number {
    const text = this.text;
    let i = this.position;
    while (i < text.length) {
      const code = text.charCodeAt(i);
      if (code === NEWLINE) {
        if (stopAtNewline) break;
        this.atLineStart = true;
        i++;
      } else if (code > SLASH && code < 0xa0) {
        break;
      } else if (code === 32 && text.charCodeAt(i + 1) === 32) {
        // Headers line their comments up with long runs of spaces.
        SPACES.lastIndex = i;
        SPACES.test(text);
        i = SPACES.lastIndex;
      } else if (code === 32 || (code >= 9 && code <= 13) || code === 0xa0 || code === 0xfeff) {
        i++;
      } else if (code === SLASH && text.charCodeAt(i + 1) === STAR) {
        const close = text.indexOf("*/", i + 2);
        if (close < 0) this.unclosedComment = i;
        i = this.noteComment(i, close < 0 ? text.length : close + 2);
      } else if (code === SLASH && text.charCodeAt(i + 1) === SLASH) {
        const close = text.indexOf("\n", i);
        i = this.noteComment(i, close < 0 ? text.length : close);
      } else {
        break;
      }
    }
    this.position = i;
    return i;
  }

  private noteComment(start: number, end: number): number {
    const { commentStarts, commentEnds } = this.file;
    // A file that is included again has its comments noted already.
    if (commentStarts.length === 0 || start > commentStarts[commentStarts.length - 1]) {
      commentStarts.push(start);
      commentEnds.push(end);
    }
    return end;
  }
}

/** The tokens of a short text that is in no file. */
export function tokenize(text: string, name = "<text>"): Token[] {
  return new Lexer(new SourceFile(name, text)).restOfLine();
}
