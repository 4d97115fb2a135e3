/** Turns the text of a comment into plain paragraphs, without Doxygen's or gtk-doc's markup. */

/** `contract` is about a parameter or the result, and `remark` has a label such as `Note:`. */
type Role = "brief" | "prose" | "remark" | "contract";

/** How a line that begins a paragraph is read. A `dropped` one says nothing about using the name. */
interface Opening {
  readonly role: Role | "dropped";
  readonly label: string;
  readonly rest: string;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Doxygen's commands that take the rest of their line, and only arrange its pages. */
const LINE_COMMANDS = words(
  "ingroup addtogroup defgroup weakgroup fn def struct union enum typedef var class file name " +
    "anchor page section subsection snippet include image callgraph callergraph internal " +
    "endinternal private public relates memberof cond endcond hideinitializer showinitializer",
);
const DROPPED_COMMANDS = words("since version author authors date copyright sa see todo example");
const REMARK_COMMANDS = words(
  "note warning attention deprecated pre post remark remarks bug invariant threadsafety",
);
const INLINE_COMMANDS = words("a b c e em p ref link copydoc");

const COMMAND = /^[@\\]([A-Za-z]\w*)(\[[^\]]*\])?(\{[^}]*\})?\s*(.*)/;
/** An alias, which only the project's Doxyfile knows, where it stands for a sentence of its own. */
const LEADING_ALIAS = /^\s*\\[a-z]\w{3,}(?:\{[^}]*\})?(?=\\n|\s*$|\s+[A-Z][a-z]+ )/;
const CODE_START = /^(?:[@\\](?:code|verbatim|dot)\b|```|~~~|\|\[|(?:<blockquote>)?<pre>)/;
const CODE_END = /[@\\]end(?:code|verbatim|dot)\b|```|~~~|\]\||<\/pre>/;
/** gtk-doc's notes for introspection, as in `(transfer full) (nullable):`. */
const ANNOTATIONS = /^(?:\([a-z][^()]*\)\s*)+:\s*/;
const HTML_TAG =
  /<\/?(?:a|b|i|u|em|tt|ul|ol|dl|table|h\d|sub|sup|div|span|code|strong|emphasis|literal|para|type|function|structname|structfield|summary|remarks|blockquote)(?: [^<>]*=[^<>]*)?\/?>|<!--.{0,200}?-->/g;
const ENTITIES = new Map(
  Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " ", rarr: "→", mdash: "—" }),
);

/** A sign without which the pattern cannot match, the pattern, and its replacement. */
type Rule = readonly [string, RegExp, string];

/** Markup that is no likely part of plain text. */
const CLEAR_MARKUP: readonly Rule[] = [
  [
    "link",
    /[@\\]link (\S{1,99}) ?[@\\]endlink|[@\\]link \S{1,99} (.{0,200}?) ?[@\\]endlink/g,
    "$1$2",
  ],
  ["ref", /[@\\]ref\s+\S+\s+"([^"]*)"/g, "$1"],
  ["@", /\[[a-z]+@([\w.:-]+)\]/g, "$1"],
  ["](", /(?<!\w)\[([^[\]]+)\]\([^()\s]+\)/g, "$1"],
  ["|", /(?<!\w)\[[^[\]|]+\|\s*([^[\]|]+)\]/g, "$1"],
  ["`", /`([^`']+)`/g, "$1"],
  ["%", /(?<!\w)%(?=NULL|TRUE|FALSE)/g, ""],
  ["^", /(?<=^|\s)\^\(?(?=[A-Z[])|(?<=[.:>])\)\^/g, ""],
  ["<", /<\/?(?:p|br|li|dd|dt|td|th|tr)(?: [^<>]*=[^<>]*)?\/?>/g, " "],
  ["<", HTML_TAG, ""],
];

/** Markup whose signs mean themselves in a comment that is not written for a tool. */
const SIGILS: readonly Rule[] = [
  ["\\n", /(?<!['"]|\\r)(?:\\n)+(?=\s|$)/g, " "],
  ["\\", /(?<!['"\\])\\(?:[abcep]|em|ref|copydoc)(?:\s+|$)/g, " "],
  ["\\", /\\f[$[\]]|\\(?=[#%@&<>])/g, ""],
  ["{", /\\[A-Za-z]\w*\{([^{}]*)\}/g, "$1"],
  ["\\", /(?<!\S)\\(?=[a-z]{2}\w)/g, ""],
  ["@", /(?<!\w)@(?:[abcep]|em|ref|copydoc)\s+|(?<![\w\]])@(?=[A-Za-z_])|@[{}]/g, ""],
  [
    "#",
    /(?<![\w&/])#(?!(?:define|include|if|ifn?def|else|endif|undef|pragma)\b)(?=[A-Za-z]\w)/g,
    "",
  ],
  ["%", /(?<!\w)%(?=[A-Z][A-Z\d_]{2})/g, ""],
  ["::", /(?<![\w>])::(?=\w)/g, ""],
  ["**", /(?<![\w*])\*\*(\w[^*]*)\*\*(?![\w*])/g, "$1"],
];

const ALL_MARKUP = [...CLEAR_MARKUP, ...SIGILS];
/** Every pattern above, and every entity, holds one of these. */
const ANY_SIGN = /[\\@|`%^<#&]|\]\(|::|\*\*/;

function plainText(text: string, rules: readonly Rule[]): string {
  if (!ANY_SIGN.test(text)) return text.trim();
  let plain = text;
  for (const [sign, pattern, replacement] of rules)
    if (plain.includes(sign)) plain = plain.replace(pattern, replacement);
  if (plain.includes("&"))
    plain = plain.replace(/&([a-z]+);/g, (all, name: string) => ENTITIES.get(name) ?? all);
  return (plain === text ? plain : plain.replace(/(\() +|( ) +/g, "$1$2")).trim();
}

export class Paragraph {
  private plain: string | undefined = undefined;

  constructor(
    readonly role: Role,
    private readonly label: string,
    private readonly lines: readonly string[],
    private readonly rules: readonly Rule[],
  ) {}

  /** Empty where it is all markup. Most of a long comment is cut, and so is never asked for. */
  get text(): string {
    if (this.plain !== undefined) return this.plain;
    const text = plainText(this.lines.join(" ").replace(LEADING_ALIAS, ""), this.rules);
    return (this.plain = text && this.label + text);
  }
}

function commandOpening(line: string): Opening | "ignored" | undefined {
  const [, name, direction = "", , rest] = COMMAND.exec(line) ?? [];
  if (!name || INLINE_COMMANDS.has(name)) return undefined;
  if (LINE_COMMANDS.has(name)) return "ignored";
  if (DROPPED_COMMANDS.has(name)) return { role: "dropped", label: "", rest };
  if (name === "brief" || name === "short") return { role: "brief", label: "", rest };
  if (name === "details" || name === "par") return { role: "prose", label: "", rest };
  if (name === "li" || name === "arg") return { role: "prose", label: "- ", rest };
  if (/^(?:returns?|result)$/.test(name)) return { role: "contract", label: "Returns: ", rest };
  if (name === "param" || name === "retval") {
    const [, spaced = "", subject, text] = /^(\[[^\]]*\])?\s*([^\s:]*):?\s*(.*)/.exec(rest) ?? [];
    const way = (direction || spaced).slice(1, -1);
    const label = name === "retval" ? `Returns ${subject}` : subject;
    return {
      role: "contract",
      label: `${label}${way.includes("out") ? ` (${way})` : ""}: `,
      rest: text,
    };
  }
  if (REMARK_COMMANDS.has(name))
    return { role: "remark", label: `${name[0].toUpperCase()}${name.slice(1)}: `, rest };
  // After `@` it may be gtk-doc's mention of a parameter. Otherwise only the project's Doxyfile knows it.
  if (line[0] === "@" && rest) return undefined;
  return rest ? { role: "remark", label: "", rest } : "ignored";
}

function openingOf(line: string): Opening | "ignored" | undefined {
  const labelled = /^(@[\w.]+|Returns?|Return value|Since|Stability):\s*(.*)/.exec(line);
  if (labelled) {
    const label = labelled[1];
    const rest = labelled[2].replace(ANNOTATIONS, "");
    if (label[0] === "S") return { role: "dropped", label, rest };
    return {
      role: "contract",
      label: label[0] === "@" ? `${label.slice(1)}: ` : "Returns: ",
      rest,
    };
  }
  if (line[0] === "@" || line[0] === "\\") return commandOpening(line);
  if (/^(?:[A-Z]{3,}(?: \d+)?|Deprecated):/.test(line))
    return { role: "remark", label: "", rest: line };
  const item = /^(?:[-*+] |<li>|<dt>|<tr>)\s*(.*)/.exec(line);
  return item ? { role: "prose", label: "- ", rest: item[1] } : undefined;
}

/** Drops a label that titles the comment, as gtk-doc's `name:` and kernel-doc's `name() -` do. */
function withoutTitle(line: string, isDocumentation: boolean): string {
  const titled = line.replace(/^[A-Z]+\d[A-Z]+:\s*|^< ?(?:private|public|protected) ?>$/, "");
  return isDocumentation ? titled.replace(/^\w+:(?:\s*\([^()]*\))*:?$|^\w+\(\) - /, "") : titled;
}

/** Doxygen's block commands may also stand in the middle of a line. */
const INNER_COMMAND = / (?=[@\\](?:param|returns?|deprecated|note|internal|ingroup|since)[ [])/;

/** Any line that does more than go on with a paragraph, and some that do not. */
const MAY_BREAK = /^(?:[@\\`~|<]|[-*+] |[A-Z][\w ]*:|[^\w\u0080-\uffff]*$)/;

/** `given` are the lines without the comment's frame. `isDocumentation` is for `/**`, `///` and the like. */
export function paragraphsOf(given: readonly string[], isDocumentation: boolean): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  const whole = given.join("\n");
  const isForTool = isDocumentation || /\n[@\\][a-z]{3}/.test(whole);
  const lines =
    isForTool && INNER_COMMAND.test(whole)
      ? given.flatMap((line) => line.split(INNER_COMMAND))
      : given;
  const rules = isForTool ? ALL_MARKUP : CLEAR_MARKUP;
  const first = lines.findIndex(Boolean);
  let body: string[] | undefined;
  let inCode = false;
  for (let i = Math.max(first, 0); i < lines.length; i++) {
    let line = lines[i].trimEnd();
    if (i === first) line = withoutTitle(line, isDocumentation);
    let opening: Opening | "ignored" | undefined = line ? undefined : "ignored";
    if (line && (inCode || MAY_BREAK.test(line))) {
      if (inCode || CODE_START.test(line)) {
        inCode = !CODE_END.test(inCode ? line : line.slice(2));
        line = "";
      }
      opening = /[\w\u0080-\uffff]/.test(line) ? openingOf(line) : "ignored";
    }
    if (opening === "ignored") {
      body = undefined;
    } else if (body && !opening) {
      body.push(line);
    } else {
      body = [opening ? opening.rest : line];
      const role = opening?.role ?? "prose";
      if (role !== "dropped")
        paragraphs.push(new Paragraph(role, opening?.label ?? "", body, rules));
    }
  }
  return paragraphs;
}
