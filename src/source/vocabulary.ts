/**
 * Numbers the different texts of a unit's tokens. A name is looked up where it lies in its file, so
 * one that was met before makes no new string, and what else is known of it is found by its number.
 */

/** Of a token that has not been looked up. */
export const NO_WORD = -1;

/** An ASCII character alone is numbered by its code. */
const CHARACTERS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const IN_NAME = Uint8Array.from(CHARACTERS, (character) => Number(/[\w$]/.test(character)));
const PRIME = 0x01000193;

export class Vocabulary {
  readonly texts: string[] = [...CHARACTERS];
  /** Where the name that `nameAt` last read ends. */
  nameEnd = 0;
  /** Pairs of a hash and a word, where 0 is no word. At most half of them are taken. */
  private slots = new Int32Array(1 << 13);
  /** Differs between runs, so that no header can make its names collide. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The word of the ASCII name, or the ASCII start of one, that is at `start`. */
  nameAt(source: string, start: number): number {
    let hash = this.seed;
    let end = start;
    for (const { length } = source; end < length; end++) {
      const code = source.charCodeAt(end);
      if (code > 127 || IN_NAME[code] === 0) break;
      hash = Math.imul(hash ^ code, PRIME);
    }
    this.nameEnd = end;
    return end === start + 1 ? source.charCodeAt(start) : this.find(hash >> 2, source, start, end);
  }

  wordOf(text: string): number {
    if (text.length === 1 && text.charCodeAt(0) < 128) return text.charCodeAt(0);
    let hash = this.seed;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), PRIME);
    return this.find(hash >> 2, text, 0, text.length);
  }

  private find(hash: number, source: string, start: number, end: number): number {
    const { slots, texts } = this;
    const mask = slots.length - 2;
    let at = (hash ^ (hash >> 15)) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue;
      const text = texts[slots[at + 1]];
      if (text.length === end - start && source.startsWith(text, start)) return slots[at + 1];
    }
    const word = texts.push(source.slice(start, end)) - 1;
    slots[at] = hash;
    slots[at + 1] = word;
    if (4 * word > slots.length) this.grow();
    return word;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] ^ (old[from] >> 15)) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
