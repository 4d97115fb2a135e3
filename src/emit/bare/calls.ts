/** Prints a call of bare bindings: a `•FFI` description, and around it whatever must be converted. */
import type { BareArgument, BareCall, Conversion } from "../../bind/bare/calls.js";
import type { FfiType } from "../../bind/bare/types.js";
import { bqnName, nameKey, takeFresh } from "../../bind/names.js";
import { listOf, stringLiteral } from "../literals.js";
import type { Helpers, Use } from "./helpers.js";

function typeText(type: FfiType, use: Use): string {
  const pieces: (string | { name: string })[] = [];
  for (const piece of type) {
    const last = pieces.at(-1);
    if (typeof piece === "string" && typeof last === "string") pieces.splice(-1, 1, last + piece);
    else pieces.push(piece);
  }
  const texts = pieces.map((piece, i) => {
    if (typeof piece === "string") return stringLiteral(piece);
    const spelled = `${use("Spell")} ${piece.name}`;
    return pieces.length === 1 ? piece.name : i === pieces.length - 1 ? spelled : `(${spelled})`;
  });
  return texts.join("∾");
}

/** The right argument of `•FFI`. A lone argument is given by itself, and not in a list. */
export function description({ result, symbol, args }: BareCall, use: Use): string {
  const types = args.map(({ type }) => (args.length === 1 ? [">", ...type] : type));
  return listOf([result, [symbol], ...types].map((type) => typeText(type, use)));
}

export function converter(conversion: Conversion, use: Use): string {
  switch (conversion) {
    case "null":
      return use("Ptr");
    case "nulls":
      return `${use("Ptr")}⚇0`;
    case "text":
      return use("CStr");
    case "bytes":
      return use("Bytes");
    case "list":
      return use("List");
    case "box":
      return "⋈¨";
    case "boxIfList":
      return `⋈¨${use("_orPointer")}`;
  }
}

export function converted({ conversions }: BareArgument, name: string, use: Use): string {
  return conversions.reduce((text, one) => `${converter(one, use)} ${text}`, name);
}

/** A `Ref` variant's lines: the call, and the answer where that is not just what `•FFI` gives. */
function refBody(call: BareCall, names: string[], sent: string, helpers: Helpers): string[] {
  const { use } = helpers;
  const callee = call.givesText ? `(${use("Str")}⌾⊑∘𝔽 ⊣ ⊢)` : "𝔽";
  if (call.args.every(({ back = "list" }) => back === "list")) return [`${callee} ${sent}`];
  const taken = new Set(names.map((name) => nameKey(name)));
  const fresh = (name: string): string => takeFresh(taken, name, helpers.taken);
  const received = call.result[0] === "" ? [] : [fresh("result")];
  const answers = [...received];
  call.args.forEach(({ back }, i) => {
    if (!back) return;
    if (back === "given") return answers.push(names[i]);
    const name = fresh(`${names[i]}Out`);
    received.push(name);
    if (back === "bytes") answers.push(`${names[i]} ${use("Like")} ${name}`);
    else answers.push(back === "unboxed" ? `⊑¨${name}` : name);
  });
  return [`${listOf(received)} ← ${callee} ${sent}`, listOf(answers)];
}

/** What goes after the bound function, in parentheses, to convert its arguments and answer; or nothing. */
export function wrapping(call: BareCall, helpers: Helpers): string {
  const { use } = helpers;
  const { args } = call;
  const isRef = args.some(({ back }) => back);
  const reading = call.givesText && !isRef ? use("_text") : "";
  if (args.every(({ conversions }) => conversions.length === 0)) return reading;
  if (args.length === 1 && !isRef) {
    const text = converter(args[0].conversions[0], use);
    return `${reading}∘${/^\w+$/.test(text) ? text : `(${text})`}`;
  }
  const taken = new Set<string>();
  const names = args.map(({ name }, i) =>
    takeFresh(taken, name ? bqnName(name) : `arg${i + 1}`, helpers.taken),
  );
  const values = args.map((arg, i) => converted(arg, names[i], use));
  const sent = args.length === 1 ? values[0] : listOf(values);
  const body = isRef ? refBody(call, names, sent, helpers) : [`𝔽 ${sent}`];
  return `${reading} {𝔽 _𝕣 ${names.join("‿")}:\n  ${body.join("\n  ")}\n}`;
}
