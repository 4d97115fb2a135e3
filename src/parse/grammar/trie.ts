/** A table whose keys are runs of words. Joining the words into one key would cost more than the look-up. */
export class Trie<T> {
  value: T | undefined = undefined;
  private children: Map<string, Trie<T>> | undefined = undefined;

  /** The place for this one's key followed by `word`. It is made if need be. */
  after(word: string): Trie<T> {
    let child = (this.children ??= new Map<string, Trie<T>>()).get(word);
    if (!child) this.children.set(word, (child = new Trie()));
    return child;
  }
}
