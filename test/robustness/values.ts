const MEGABYTE = 1 << 20;
const long = (unit: string) => unit.repeat(Math.ceil(MEGABYTE / unit.length));

function nested(levels: number, wrap: (inner: unknown) => unknown): unknown {
  let value: unknown = 1;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

function cyclic<T extends object>(value: T, close: (value: T) => unknown): T {
  close(value);
  return value;
}

const sparse = (): unknown[] => Object.assign([], { length: 2 ** 32 - 1 });
const bare = (fields: object = {}): object => Object.assign(Object.create(null) as object, fields);
const deepObject = () => nested(50_000, (value) => ({ value }));
const doubling = () => nested(60, (value) => ({ value, other: value }));
// Writing it in decimal takes minutes.
const hugeBigint = (1n << 500_000_000n) - 1n;

/** Work that is worse than linear in these takes minutes or for ever, so no test has to look at a clock. */
export const VALUES: Record<string, unknown> = {
  'long letters': long('a'),
  'long digits': long('1'),
  'long zeros': `0.${long('0')}1`,
  'long digits and a letter': `${long('1')}x`,
  'long spaces': `${long(' ')}x`,
  'a long address': `${long('a.')}@${long('a-')}`,
  'a long URL': `http://${long('a.')}`,
  'a long date': `2020-01-01T00:00:00.${long('0')}`,
  'long open JSON': long('['),
  'deep JSON': `${'['.repeat(50_000)}${']'.repeat(50_000)}`,
  'long placeholders': long('{value}'),
  'combining marks out of order': `a${long('\u0301')}${long('\u0316')}`,
  'long lone surrogates': long('\ud800'),
  'a lone surrogate': '\udc00',
  'an address with a lone surrogate': '\ud800@example.com',
  'a URL with a lone surrogate': 'https://example.com/\ud800',
  'a null character': '\0',
  'a huge exponent': '1e999999999',
  'a tiny exponent': '-1e-999999999',
  'a long exponent': `1e${long('9')}`,
  'zero with a huge exponent': '0e999999999',
  'a huge bigint': hugeBigint,
  'a huge negative bigint': -hugeBigint,
  'huge bigints in a list': [hugeBigint, hugeBigint - 1n],
  'a huge bigint as a key': new Map([[hugeBigint, null]]),
  NaN: NaN,
  Infinity: -Infinity,
  'the largest number': Number.MAX_VALUE,
  'the smallest number': Number.MIN_VALUE,
  undefined: undefined,
  null: null,
  'a symbol': Symbol('value'),
  'symbols in a list': [Symbol('a'), Symbol.iterator],
  'odd keys in a Map': new Map<unknown, unknown>([Symbol('a'), bare(), null].map((key) => [key, key])),
  'a function': () => 1,
  'a function as a key': new Map([[Object.setPrototypeOf(() => 1, null), null]]),
  'binary data': new Uint8Array(1000),
  'a boxed string': Object('text'),
  'no prototype': bare({ value: bare() }),
  'no prototypes in a list': [bare(), bare()],
  'no usable methods': { toString: 1, valueOf: 1, toJSON: 1, constructor: null, length: 2 ** 53, then: 1 },
  'a __proto__ key': JSON.parse('{ "__proto__": { "polluted": true } }'),
  'a long key': { [long('k')]: 1 },
  'an invalid date': new Date(NaN),
  'invalid dates in a list': [new Date(NaN), new Date(NaN)],
  'the last date': new Date(8.64e15),
  'the first date': new Date(-8.64e15),
  'the year zero': '0000-01-01T00:00',
  'a sparse array': sparse(),
  'sparse arrays in a list': [sparse(), Object.assign(sparse(), { 7: 1 })],
  'a cyclic object': cyclic({}, (self) => Object.assign(self, { value: self })),
  'a cyclic array': cyclic<unknown[]>([], (self) => self.push(self, [self])),
  'a cyclic Set': cyclic(new Set(), (self) => self.add(self)),
  'a cyclic Map': cyclic(new Map(), (self) => self.set(self, self)),
  'a deep object': deepObject(),
  'a deep array': nested(50_000, (value) => [value]),
  'deep objects in a list': [deepObject(), deepObject()],
  'an object that doubles at each level': doubling(),
  'such objects in a list': [doubling(), doubling()],
  'an array that doubles at each level': nested(60, (value) => [value, value]),
};
