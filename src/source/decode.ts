/** Turns a header's bytes into text, whichever way an editor saved it. */
import { fromUnits, fromValidUtf8, toLatin1 } from "../bytes.js";

/** What Windows-1252 has at 0x80 to 0x9F, where it differs from Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Without a byte order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const pairs = Math.min(bytes.length >> 1, 512);
  const zeros = [0, 0];
  for (let i = 0; i < 2 * pairs; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 10) return "little";
  if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 10) return "big";
  return undefined;
}

function fromUtf16(bytes: Uint8Array, order: "little" | "big"): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, order === "little");
  return fromUnits(units);
}

/** `line` has a character for each byte. */
function decodeLine(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  return (
    fromValidUtf8(toLatin1(line)) ??
    line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80])
  );
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return fromUtf16(bytes, order);
  // Line by line, so that one old accent in a comment does not garble a UTF-8 string elsewhere.
  return fromValidUtf8(bytes) ?? fromUnits(bytes).replace(/[^\r\n]+/g, decodeLine);
}

/** The text, or `undefined` when the bytes are not text at all. */
export function decode(bytes: Uint8Array): string | undefined {
  let text = decodeBytes(bytes);
  let end = text.length;
  // DOS editors end a file with Ctrl-Z, and some tools pad one with zeros.
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  if (end === 0 && text.length > 1) return undefined;
  text = text.slice(0, end);
  return text.includes("\0") ? undefined : text;
}
