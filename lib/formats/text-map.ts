// V8 hashes a text of more than 16,383 units by its length alone.
export const PIECE_LENGTH = 16_000;

/** A map by text that stays quick when many keys are long and equally so. A `Map` would compare each with all others. */
export class TextMap<Value> {
  private readonly short = new Map<string, Value>();
  private long: LongTexts<Value> | undefined = undefined;

  get(text: string): Value | undefined {
    return text.length <= PIECE_LENGTH ? this.short.get(text) : this.long?.nodeOf(text).value;
  }

  set(text: string, value: Value): void {
    if (text.length <= PIECE_LENGTH) this.short.set(text, value);
    else (this.long ??= new LongTexts()).nodeOf(text).value = value;
  }
}

interface Node<Value> {
  value?: Value;
  next?: Map<string, Node<Value>>;
}

/** A tree of pieces that are short enough to be hashed. */
class LongTexts<Value> {
  private readonly root: Node<Value> = {};
  private last = { text: '', node: this.root };

  nodeOf(text: string): Node<Value> {
    if (text === this.last.text) return this.last.node;
    let node = this.root;
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      const piece = text.slice(start, start + PIECE_LENGTH);
      const next = (node.next ??= new Map<string, Node<Value>>());
      if (!next.has(piece)) next.set(piece, {});
      node = next.get(piece) as Node<Value>;
    }
    this.last = { text, node };
    return node;
  }
}
