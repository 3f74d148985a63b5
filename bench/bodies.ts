export const SKU = /^[A-Z]{3}-\d{4}$/;
export const ZIP = /^\d{5}$/;
export const CURRENCIES = ['EUR', 'USD', 'GBP'];

export function user(seed: number) {
  return { name: `Customer ${seed}`, email: `customer${seed}@example.com`, age: 20 + seed };
}

export function order(seed: number, lineCount: number) {
  return {
    customer: user(seed),
    address: { street: `${seed + 1} Harbour Road`, city: 'Bergen', zip: String(50_000 + seed) },
    currency: CURRENCIES[seed % CURRENCIES.length],
    express: seed % 2 === 0,
    lines: Array.from({ length: lineCount }, (_, index) => ({
      sku: `ABC-${1000 + seed + index}`,
      quantity: 1 + (index % 9),
      price: 0.25 + index,
    })),
  };
}

export const TRIP_KINDS = ['private', 'business'];

/** Every check applies to it: both dates are given, and its kind asks for a company. */
export function trip(seed: number) {
  const year = new Date().getUTCFullYear() + 1;
  const day = 10 + seed;
  return {
    kind: 'business',
    company: `Company ${seed}`,
    begin: `${year}-03-${day}`,
    end: `${year}-04-${day}`,
  };
}

/** A copy of the body with values replaced at dotted paths, such as `lines.0.sku`. */
export function changed(body: object, changes: Record<string, unknown>): object {
  const copy = structuredClone(body);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    const last = keys.pop()!;
    const parent = keys.reduce((node, key) => Reflect.get(node, key), copy);
    Reflect.set(parent, last, value);
  }
  return copy;
}
