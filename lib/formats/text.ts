/** A surrogate pair counts once. */
export function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length - 1; index++) {
    if (isPairAt(text, index)) {
      count--;
      index++;
    }
  }
  return count;
}

/** The length in UTF-8. A lone surrogate counts as the three bytes of its replacement character. */
export function countUtf8Bytes(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (isPairAt(text, index)) {
      bytes += 4;
      index++;
    } else {
      bytes += unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
    }
  }
  return bytes;
}

export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, isPairAt(text, maxLength - 1) ? maxLength - 1 : maxLength)}…`;
}

/** A value as text of bounded length. A huge bigint is not written out, which is worse than linear. */
export function briefly(value: unknown, maxLength: number): string {
  return typeof value === 'bigint' && isFarLonger(value, 1000) ? '…' : shorten(String(value), maxLength);
}

/** Holds only for a bigint of more than `digits` digits, and for all with a quarter more. It writes none out. */
export function isFarLonger(value: bigint, digits: number): boolean {
  return BigInt.asIntN(Math.min(digits * 4 + 1, 2 ** 30), value) !== value;
}

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function isPairAt(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xd800 && (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00;
}
