/** Diagnostics are data. Only the command line prints them. */

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Diagnostic {
  readonly severity: "warning" | "error";
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The text of the line, or of the part around `column` when the line is very long. */
  readonly source?: string;
  /** All that a C compiler said. */
  readonly output?: string;
  readonly hint?: string;
}

/** `file:line:column`, with as many of the three as are known. */
export function placeText(diagnostic: Diagnostic): string {
  return [diagnostic.file, diagnostic.line, diagnostic.column]
    .filter((part) => part !== undefined)
    .join(":");
}

/** The first `most` names, and how many more there are. */
export function listed(names: readonly string[], most: number): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** A failure caused by the input or the options, as opposed to a fault in h2bqn. */
export class H2bqnError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(cause: string | Diagnostic) {
    const diagnostic: Diagnostic =
      typeof cause === "string" ? { severity: "error", message: cause } : cause;
    const place = placeText(diagnostic);
    const { message, output } = diagnostic;
    super((place ? `${place}: ${message}` : message) + (output ? `\n${output}` : ""));
    this.name = "H2bqnError";
    this.diagnostic = diagnostic;
  }
}

/** The options are wrong, whatever the headers hold. */
export class UsageError extends H2bqnError {}

/**
 * One declaration or value cannot be known for certain. It is skipped, with this as the reason.
 * Thousands are made on a large header and none is shown with a trace, so `Error` does not construct them.
 */
export class Uncertain implements Error {
  declare readonly name: string;

  constructor(readonly message: string) {}
}
Object.setPrototypeOf(Uncertain.prototype, Error.prototype);

/** Runs `work`, and gives back the reason in place of the result where that is uncertain. */
export function attempt<T>(work: () => T): T | Uncertain {
  try {
    return work();
  } catch (error) {
    if (error instanceof Uncertain) return error;
    throw error;
  }
}
