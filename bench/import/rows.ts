export const HEADERS = ['id', 'name', 'email', 'seats', 'balance', 'active', 'joined', 'plan'] as const;
export const PLANS = ['free', 'team', 'business', 'enterprise'];

export type Value = string | number | boolean | Date;
type Row = Record<(typeof HEADERS)[number], Value>;

const FIRST_NAMES = ['Ada', 'Björn', 'Chloé', 'Dmitri', 'Elena', 'Farid', 'Grace', 'Hiroshi', 'Ines', 'Jack'];
const SYLLABLES = ['an', 'ber', 'cor', 'dal', 'en', 'fos', 'gar', 'hol', 'is', 'kin', 'lo', 'mar', 'ton'];
const DOMAINS = ['example.com', 'mail.example.org', 'example.net'];
const BAD_EVERY = 100;
const DAY = 86_400_000;

/** One for each column, so that a reader that leaves out a check gets the counts wrong. */
const FAULTS: Partial<Row>[] = [
  { id: -1 },
  { name: 'X' },
  { email: 'nobody.example.com' },
  { seats: 2.5 },
  { balance: -0.25 },
  { active: 'perhaps' },
  { joined: 'soon' },
  { plan: 'gold' },
];

export const badRowsAmong = (count: number) => Math.floor(count / BAD_EVERY);

/** The header, then the same rows on every call. Emails never repeat, and names seldom. */
export function* rowsOf(count: number): Generator<readonly Value[]> {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const pick = (list: string[]) => list[below(list.length)];

  yield HEADERS;
  for (let id = 1; id <= count; id++) {
    const surname = Array.from({ length: 5 }, () => pick(SYLLABLES)).join('');
    const row: Row = {
      id,
      name: `${pick(FIRST_NAMES)} ${surname[0].toUpperCase()}${surname.slice(1)}${id % 20 === 0 ? ', Jr.' : ''}`,
      email: `${surname}${id}@${pick(DOMAINS)}`,
      seats: 1 + below(500),
      balance: below(1_000_000) / 100,
      active: below(2) === 0,
      joined: new Date(Date.UTC(2015, 0, 1) + below(3650) * DAY),
      plan: pick(PLANS),
    };
    if (id % BAD_EVERY === 0) Object.assign(row, FAULTS[(id / BAD_EVERY) % FAULTS.length]);
    yield HEADERS.map((header) => row[header]);
  }
}
