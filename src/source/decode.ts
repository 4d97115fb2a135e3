/** Turns a header's bytes into text, whichever way an editor saved it. */
import { isUtf8 } from "node:buffer";

/** What Windows-1252 has at 0x80 to 0x9F, where it differs from Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Without a byte order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const pairs = Math.min(bytes.length >> 1, 512);
  const zeros = [0, 0];
  for (let i = 0; i < 2 * pairs; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 10) return "little";
  if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 10) return "big";
  return undefined;
}

function decodeBytes(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order === "little") return bytes.toString("utf16le");
  if (order === "big") {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  }
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // Line by line, so that one old accent in a comment does not garble a UTF-8 string elsewhere.
  return bytes.toString("latin1").replace(/[^\r\n]+/g, (line) => {
    const raw = Buffer.from(line, "latin1");
    if (isUtf8(raw)) return raw.toString("utf8");
    return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  });
}

/** The text, or `undefined` when the bytes are not text at all. */
export function decode(bytes: Uint8Array): string | undefined {
  let text = decodeBytes(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  let end = text.length;
  // DOS editors end a file with Ctrl-Z, and some tools pad one with zeros.
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  if (end === 0 && text.length > 1) return undefined;
  text = text.slice(0, end);
  return text.includes("\0") ? undefined : text;
}
