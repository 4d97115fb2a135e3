/**
 * Parses atoms with tree-sitter-c. A header's declarations come in few shapes once they are lifted,
 * so each shape is parsed once in a run and kept as a plain tree.
 */
import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import { host } from "../../host/index.js";
import type { Atom, Context } from "../lift/lift.js";
import { Trie } from "./trie.js";

/** Every host has this global, but only TypeScript's browser library declares it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

export interface Syntax {
  /** The grammar's name for the node. */
  readonly type: string;
  readonly children: readonly Syntax[];
  /** The index of its first atom. */
  readonly atom: number;
}

type Form = Context | "enumerator";

/** What must surround each form for it to be a whole declaration, and the node that holds it. */
const FRAMES: Readonly<Record<Form, { before: string[]; after: string; node: string }>> = {
  declaration: { before: [], after: ";", node: "declaration" },
  member: { before: ["struct", "{"], after: ";};", node: "field_declaration" },
  "type name": { before: ["int", "x", "("], after: ");", node: "parameter_declaration" },
  parameter: { before: ["int", "x", "("], after: ");", node: "parameter_declaration" },
  enumerator: { before: ["enum", "{"], after: "};", node: "enumerator" },
};

let supplied: Promise<readonly object[]> | undefined;
let loading: Promise<Parser> | undefined;

async function createParser(): Promise<Parser> {
  const [runtime, grammar] =
    (await supplied) ??
    ["web-tree-sitter", "tree-sitter-c"].map(
      (name) => new WebAssembly.Module(host.readAssetBytes(`grammars/${name}.wasm`)),
    );
  await Parser.init({
    // Left to itself it makes a URL from the script's, which fails in a worker made from a blob.
    locateFile: (name: string): string => name,
    instantiateWasm(imports: object, done: (instance: object, module: object) => void): void {
      done(new WebAssembly.Instance(runtime, imports), runtime);
    },
  });
  return new Parser().setLanguage(Language.loadSync(grammar));
}

/** Copies the subtree at `cursor`. Each leaf is one atom, so counting them gives the indices. */
function copyTree(cursor: TreeCursor, leaves: { count: number }): Syntax {
  const children: Syntax[] = [];
  const node = { type: cursor.nodeType, children, atom: leaves.count };
  if (!cursor.gotoFirstChild()) {
    leaves.count++;
    return node;
  }
  do children.push(copyTree(cursor, leaves));
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

function findNode(node: Syntax, type: string): Syntax | undefined {
  if (node.type === type) return node;
  for (const child of node.children) {
    const found = findNode(child, type);
    if (found) return found;
  }
  return undefined;
}

export class Grammar {
  private readonly shapes = new Trie<Syntax | null>();

  private constructor(private readonly parser: Parser) {}

  /** For a caller that has begun to compile tree-sitter and its C grammar, in that order. */
  static useModules(modules: Promise<readonly object[]>): void {
    supplied = modules;
  }

  static async load(): Promise<Grammar> {
    return new Grammar(await (loading ??= createParser()));
  }

  /** `undefined` when the atoms are not valid C. */
  parse(form: Form, atoms: readonly Atom[]): Syntax | undefined {
    const frame = FRAMES[form];
    let shape = this.shapes.after(form);
    for (let i = 0; i < atoms.length; i++) shape = shape.after(atoms[i].text);
    if (shape.value !== undefined) return shape.value ?? undefined;
    const tree = this.parser.parse(
      [...frame.before, ...atoms.map((atom) => atom.text), frame.after].join(" "),
    );
    let syntax: Syntax | undefined;
    if (tree && !tree.rootNode.hasError) {
      const cursor = tree.walk();
      syntax = findNode(copyTree(cursor, { count: -frame.before.length }), frame.node);
      cursor.delete();
    }
    tree?.delete();
    shape.value = syntax ?? null;
    return syntax;
  }
}
