/** The wildcards that options accept. */

function escaped(text: string): string {
  return text.replace(/[.+^${}()|[\]\\]/g, "\\$&");
}

/** Matches a whole C name, with `*` for any text and `?` for one character. */
export function nameMatcher(patterns: readonly string[]): (name: string) => boolean {
  const sources = patterns.map((text) => escaped(text).replace(/\*+/g, ".*").replaceAll("?", "."));
  const pattern = new RegExp(`^(?:${sources.join("|")})$`);
  return (name) => patterns.length > 0 && pattern.test(name);
}

/** Matches the end of a path at a folder boundary, or the whole of it if the glob is absolute. */
export function globToRegExp(glob: string): RegExp {
  const plain = glob.replaceAll("\\", "/").replace(/^(?:\.\.?\/)+/, "");
  const source = escaped(plain).replace(/\*\*+\/?|\*|\?/g, (wildcard) =>
    wildcard === "?"
      ? "[^/]"
      : wildcard === "*"
        ? "[^/]*"
        : wildcard.endsWith("/")
          ? "(?:.*/)?"
          : ".*",
  );
  return new RegExp(`${plain.startsWith("/") ? "^" : "(?:^|/)"}${source}(?:$|/)`);
}
