import { describe, expect, test } from "@jest/globals";
import { parseHeader } from "../../dist/index.js";

/** Each name's description. */
async function descriptions(header) {
  const { functions, constants, enums, records } = await parseHeader(header);
  const members = records.flatMap(({ layout }) => layout.fields);
  const all = [...functions, ...constants, ...enums.flatMap(({ values }) => values), ...members];
  return Object.fromEntries(all.map(({ name, description }) => [name, description]));
}

describe("a comment that points back belongs to the declaration before it", () => {
  const SHAPES = [
    (comment) => `int a(void);\n${comment}\nint b(void);`,
    (comment) => `int a(void); ${comment}\nint b(void);`,
    (comment) => `#define a 1\n${comment}\n#define b 2`,
    (comment) => `enum e {\n  a,\n  ${comment}\n  b\n};`,
    (comment) => `struct s {\n  int a;\n  ${comment}\n  int b;\n};`,
  ];
  test.each([
    "/**< one two */",
    "/*!< one\n * two */",
    "/**!< one two */",
    "///< one two",
    "/// < one two",
    "//!< one\n  //!< two",
    "/**< one */\n/**< two */",
  ])("%j", async (comment) => {
    for (const shape of SHAPES)
      expect(await descriptions(shape(comment))).toEqual({ a: "one two", b: "" });
  });

  test.each([
    "int a(void);\n///< Of a\n/// Of b\nint b(void);",
    "int a(void); // Of\n             // a\n// Of b\nint b(void);",
    "/// Of a\nint a(void);\n/// <summary>Of b</summary>\nint b(void);",
  ])("and the next keeps its own in %j", async (header) => {
    expect(await descriptions(header)).toEqual({ a: "Of a", b: "Of b" });
  });
});

test.each([
  [
    "Doxygen",
    String.raw`/**
 * \ingroup IO
 *
 * \brief Reads \p n bytes into a #buffer_t.
 *
 * \param[in] n  How <b>many</b>,
 *               at most \c MAX
 * \param[out] to Where \param flags See \ref flags_page "the flags"
 * \file_id
 * \return \status_t
 * \retval 0 All &lt;is&gt; well
 * \code
 * f(1);
 * \endcode
 * \note Uses \Code{read}.\n Slow.
 * \since 1.2
 */`,
    "Reads n bytes into a buffer_t.",
    [
      "n: How many, at most MAX",
      "to (out): Where",
      "flags: See the flags",
      "Returns 0: All <is> well",
      "Note: Uses read. Slow.",
    ],
  ],
  [
    "gtk-doc",
    `/**
 * f: (skip)
 * @widget: (nullable) (transfer none): a #Widget, or %NULL
 *
 * Shows @widget, as [method@Ui.Widget.map] does. See [the guide](https://example.org/a).
 *
 * |[<!-- language="C" -->
 * f (w);
 * ]|
 *
 * Returns: (transfer full): %TRUE if \`shown\`
 *
 * Since: 2.4
 */`,
    "Shows widget, as Ui.Widget.map does. See the guide.",
    ["widget: a Widget, or NULL", "Returns: TRUE if shown"],
  ],
  [
    "plain text",
    String.raw`/* Prints %PRI and #items to me@example.org, with '\n' if a < b. */`,
    String.raw`Prints %PRI and #items to me@example.org, with '\n' if a < b.`,
    undefined,
  ],
])("markup: %s", async (_, comment, description, details) => {
  const [decl] = (await parseHeader(`${comment}\nint f(void);`)).functions;
  expect([decl.description, decl.details?.split("\n")]).toEqual([description, details]);
});

test("a long comment is cut, but keeps what it says of parameters", async () => {
  const prose = " * Lorem ipsum dolor sit amet, consectetur adipiscing elit.\n *\n".repeat(60);
  const header = `/**\n${prose} * @param n The count\n */\nint f(int n);`;
  const [{ details }] = (await parseHeader(header)).functions;
  expect(details).toMatch(/elit\.\n…\nn: The count$/);
  expect(details.length).toBeLessThan(1000);
});

test("markup that never closes does not hold up the reading", async () => {
  const openings = [
    "\\link a ",
    "<!--",
    "[a](",
    "[a|",
    "`a'",
    "**a",
    "\\a{",
    "(a) ",
    "<a b=",
    "* ",
  ];
  const comments = openings.flatMap((one) => [one.repeat(3000), `${one}${" ".repeat(7000)}x`]);
  const header = comments.map((text, i) => `/** @a: ${text} */ int f${i}(void);`).join("\n");
  expect((await parseHeader(header)).functions).toHaveLength(comments.length);
});
