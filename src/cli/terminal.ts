/** Prints diagnostics on standard error, in the form that compilers use. */
import { fstatSync } from "node:fs";
import { type Diagnostic, type Place, placeText } from "../model/diagnostics.js";
import type { SourceFile } from "../source/source-file.js";
import { writeStream } from "../host/node/output.js";

const SECONDS_BETWEEN_REMINDERS = 10;

/** Colour only on a terminal, and never when `NO_COLOR` is set and not empty. */
function wantsColour(): boolean {
  if (process.env.NO_COLOR || process.env.TERM === "dumb") return false;
  try {
    return fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true;
  } catch {
    return false;
  }
}

/** A header's text must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

/** A diagnostic for something that the model places only by file and line. */
export function diagnosticAt(
  sources: readonly SourceFile[],
  { file, line, cName }: Place & { readonly cName: string },
  severity: Diagnostic["severity"],
  message: string,
): Diagnostic {
  const source = sources.find((candidate) => candidate.name === file);
  return (
    source?.diagnose(source.offsetOf(line, cName), severity, message) ?? {
      severity,
      message,
      file,
      line,
    }
  );
}

export class Terminal {
  quiet = false;
  verbose = false;
  private readonly colour = wantsColour();

  private styled(code: string, text: string): string {
    return this.colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  }

  show(diagnostic: Diagnostic): void {
    const { severity, message, source, column = 1, output, hint } = diagnostic;
    if (this.quiet && severity !== "error") return;
    const place = this.styled("1", `${printable(placeText(diagnostic)) || "h2bqn"}:`);
    const label = this.styled(severity === "error" ? "1;31" : "1;35", `${severity}:`);
    const lines = [`${place} ${label} ${printable(message)}`];
    if (source) {
      const indent =
        column <= source.length ? source.slice(0, column - 1).replace(/[^\t]/g, " ") : "";
      lines.push(`  ${printable(source)}`, `  ${indent}${this.styled("1;32", "^")}`);
    }
    if (output) lines.push(...output.split("\n").map(printable));
    for (const line of hint?.split("\n") ?? [])
      lines.push(`  ${this.styled("36", "hint:")} ${printable(line)}`);
    writeStream(2, `${lines.join("\n")}\n`);
  }

  /** Shows the first `most` items, or all with `--verbose`. */
  showSome<T>(
    items: readonly T[],
    most: number,
    what: string,
    toDiagnostic: (item: T) => Diagnostic,
  ): void {
    const shown = this.verbose ? items : items.slice(0, most);
    for (const item of shown) this.show(toDiagnostic(item));
    const rest = items.length - shown.length;
    if (rest > 0) this.say(`${rest} more ${what}; --verbose shows them all`);
  }

  /** What another program printed. */
  passOn(output: string): void {
    if (output && !this.quiet) writeStream(2, `${output.split("\n").map(printable).join("\n")}\n`);
  }

  /** Says what is going on once it has taken a while, and again now and then, until the result is called. */
  showWork(what: string): () => void {
    let seconds = 0;
    const timer = setInterval(() => {
      if (++seconds === 1) this.say(`${what}…`);
      else if (seconds % SECONDS_BETWEEN_REMINDERS === 0) this.say(`still ${what} (${seconds} s)…`);
    }, 1000);
    return () => clearInterval(timer);
  }

  say(message: string): void {
    if (!this.quiet) writeStream(2, `${this.styled("1", "h2bqn:")} ${printable(message)}\n`);
  }
}
