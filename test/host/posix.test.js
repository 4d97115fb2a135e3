import { posix as node } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { posix } from "../../src/host/browser/posix.js";
import { scaled, SEED } from "../support/index.js";

const path = fc.string({ unit: fc.constantFrom("/", "/", ".", "..", "a", "b.h"), maxLength: 8 });

test("the browser's paths agree with Node's", () => {
  fc.assert(
    fc.property(path, path, (a, b) => {
      for (const name of ["isAbsolute", "basename", "dirname", "extname"])
        expect([name, posix[name](a)]).toEqual([name, node[name](a)]);
      expect(posix.join(a, b)).toBe(node.join(a, b));
      expect(posix.resolve(a)).toBe(node.resolve("/", a));
      expect(posix.relative(a, b)).toBe(node.relative(`/${a}`, `/${b}`));
    }),
    { seed: SEED, numRuns: scaled(1000) },
  );
});
