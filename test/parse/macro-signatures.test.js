// The types that a macro's parameters get from their use, and the macros that can have none.
import { describe, expect, test } from "@jest/globals";
import { parseHeader, toReport } from "../../src/index.js";
import { spell } from "../../src/model/spell.js";

const TYPES = `
typedef struct { unsigned long words[4]; } marks;
typedef struct { char name[8]; unsigned char low, high; double total; unsigned ready : 1; } entry;
struct left { int flags; };
struct right { char tag; long flags; };
typedef struct { int (*area)(int, double); } methods;
extern int counter;
void fill(char *buffer, unsigned long size);
void wipe(void *memory, unsigned long size);
int measure(const entry *of, long *size);
void note(const char *file, int line, const char *text);
int say(const char *format, ...);
`;
const parse = (macro) => parseHeader(`${TYPES}\n#define ${macro}`);

describe("signatures", () => {
  test.each([
    ["M(n, s) ((s)->words[(n) / 64] |= 1UL << (n) % 64)", "unsigned long (int, marks *)"],
    ["M(e, x) do { (e)->low = (x); (e)->high = (x) >> 8; } while (0)", "void (entry *, int)"],
    ["M(e, x) ((e)->total += (x))", "double (entry *, double)"],
    ["M(e, x) { if ((x) > 0) (e)->total = (x); }", "void (entry *, double)"],
    ["M(e) ((e)->ready - 2)", "int (const entry *)"],
    ["M(e) ((e).total * 2)", "double (entry)"],
    ["M(e) fill((e).name, 8)", "void (entry *)"],
    ["M(e) (wipe(e, sizeof *(e)), (e)->low = 1)", "unsigned char (entry *)"],
    ["M(e, size) measure(&(e), &(size))", "int (entry *, long *)"],
    ["M(out) ((out) = counter++)", "int (int *)"],
    ["M(p, x) (*(p) = (short)(x))", "short (short *, int)"],
    ["M(n) measure(0, &(long){n})", "int (long)"],
    ["M(p) fill((p) + 1, 2)", "void (char *)"],
    ["M(p) ({ entry *e_ = (entry *)(p); e_ && e_->low++; })", "int (void *)"],
    ["M(m, w) ((m)->area(w, 2))", "int (methods *, int)"],
    ["M(e) ({ __typeof__((e)->total) t_ = (e)->total; (e)->total = 0; t_; })", "double (entry *)"],
    ["M(text) note(__FILE__, counter++, text)", "void (const char *)"],
    ['M() __asm__ __volatile__("nop")', "void (void)"],
    ["M() __sync_synchronize()", "void (void)"],
    ["M(n) __sync_fetch_and_or(&counter, n)", "int (int)"],
    ["M(n, order) __atomic_store_n(&counter, n, order)", "void (int, int)"],
    ["M(a, b) __builtin_add_overflow(a, b, &counter)", "_Bool (int, int)"],
    ["M(to) __atomic_load(&counter, to, 0)", "void (int *)"],
    [
      "M(a, b, sum) __builtin_uadd_overflow(a, b, sum)",
      "_Bool (unsigned int, unsigned int, unsigned int *)",
    ],
    ["M(n) do { if (!(n)) __builtin_unreachable(); counter /= (n); } while (0)", "void (int)"],
    ["M(...) (counter++, fill(__VA_ARGS__))", "void (char *, unsigned long)"],
    ["M(n) do { again: if (++counter < (n)) goto again; } while (0)", "void (int)"],
    ["M(k) switch (k) { case 1: counter = 2; break; default: counter = 0; }", "void (int)"],
    ["M(x) __builtin_popcountll(x)", "int (unsigned long long)"],
    ["M (counter++)", "int (void)"],
    ["RIGHT_SET(p) ((p)->flags = 1)", "long (struct right *)"],
    ["M(left) ((left)->flags = 1)", "int (struct left *)"],
    ["M(p) ((p)->flags = (p)->tag)", "long (struct right *)"],
  ])("%s", async (macro, expected) => {
    const { macros, skipped } = await parse(macro);
    expect(skipped).toEqual([]);
    expect(spell(macros[0].meaning.signature.type)).toBe(expected);
  });
});

test.each([
  ["M(p) ((p)->flags = 1)", /member flags .* not known/],
  ["M(p) wipe(p, sizeof *(p))", /depends on its type/],
  ["M(a) fill(a, sizeof(a))", /depends on its type/],
  ["M(a, b) do { __typeof__(a) t_ = a; a = b; b = t_; } while (0)", /depends on its type/],
  ["M(p, x) ((p)[0] = (x) >> 8, (p)[1] = (x) & 255)", /of any type/],
  ["M(p) ({ int c_ = *(p); counter = c_; })", /of any type/],
  ["M(p) (counter++, wipe((p) + 1, 4))", /of any type/],
  ['M(x) (counter++, say("%g", x))', /of any type/],
  ["M(x) (counter++, note(#x, x, 0))", /pastes or quotes/],
  ["M(x) x ## UL", /pastes or quotes/],
  ["M(name) __asm__(#name)", /part of a declaration/],
  ["M(p) __atomic_add_fetch(p, 1, 0)", /of any type/],
  ["M(p) __atomic_load_n(p, 0)", /of any type/],
  ["M(a, b, sum) __builtin_add_overflow(a, b, sum)", /of any type/],
  ["M(a, b) ((__typeof__(a))(b))", /its type/],
  ["M(n) (__LINE__ + (n))", /depends on __LINE__/],
  ["M(type, n) ((type *)(counter += (n)))", /as a type/],
  ["M(e) for ((e)->low = 0; (e)->low < 4; (e)->low++)", /must complete/],
  ["M(x) do { if (x) return; counter++; } while (0)", /jump/],
  ["M(x) do { if (x) goto failed; counter++; } while (0)", /jump/],
  ["M(x) { if (x) break; }", /jump/],
  ["M() counter++; int saved = counter", /declare/],
  ["M(x) (undeclared += (x))", /undeclared is not declared/],
  ["M(x) (counter++, &(int){x})", /lives only in its caller/],
  ["M(n) fill(__builtin_alloca(n), n)", /only within its caller/],
  ["M(e) ((e)->name = 0)", /cannot be changed/],
  ["M(e) ((e)->total %= 2)", /applies %/],
  ["M() (counter++, fill(counter, 1))", /uses int as char \*/],
  ['M(x) _Pragma("GCC error \\"gone\\"") (x)', /an error/],
])("%s is skipped even with the shim", async (macro, reason) => {
  expect(toReport(await parse(macro), { shim: true }).skipped).toEqual([
    expect.objectContaining({ cName: "M", reason: expect.stringMatching(reason) }),
  ]);
});

test("a macro that is more than an expression takes no other declaration's name", async () => {
  const api = await parse("MARKS(s) ((s)->words[0] = 1)");
  const names = (options) =>
    toReport(api, options).bound.flatMap(({ cName, bqnName }) =>
      /^marks$/i.test(cName) ? bqnName : [],
    );
  expect([names({}), names({ shim: true }).sort()]).toEqual([["marks"], ["mARKS_fn", "marks"]]);
  expect(toReport(api).skipped[0].reason).toMatch(/--shim binds it/);
});
