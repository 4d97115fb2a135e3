/** Command lines as text and as words. */

/** Splits at ASCII white space, honouring quotes and backslashes as a shell does. */
export function splitWords(text: string): string[] {
  const joined = text.replace(/\\[^]/g, (pair) => (pair === "\\\n" ? "" : pair));
  const words = joined.match(/(?:\\[^]|"(?:\\[^]|[^"\\])*"|'[^']*'|[^ \t-\r\\"'])+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^])|"((?:\\[^]|[^"\\])*)"|'([^']*)'/g,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? (double ?? "").replace(/\\(["\\$`])/g, "$1"),
    ),
  );
}

export function shellWords(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return words.map(quoted).join(" ");
}
