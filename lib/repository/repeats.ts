import { readDecimal } from '../formats/decimal.js';
import { TextMap } from '../formats/text-map.js';
import { ValidatorError } from '../rule/errors.js';
import { obtain } from '../rule/kinds.js';
import type { Run } from '../rule/run.js';
import type { Lookup, LookupSource, LookupValue } from './lookup.js';
import type { RepositorySettings } from '../catalog/repository-options.js';
import type { Probe } from './probes.js';

/** Where a value first came up. Small, since a file keeps one for each row. */
interface Sighting {
  /** The one text, or the JSON of several. */
  readonly spelling: string;
  readonly position: number | undefined;
  readonly path: string;
  /** The next value that differs only in case, accents, trailing spaces or idle zeros. */
  similar: Sighting | undefined;
}

type Sightings = TextMap<Sighting>;

interface Suspicion {
  readonly probe: Probe;
  readonly spelling: string;
  readonly earlier: Sighting;
}

// Bounds the work for a payload that holds thousands of spellings of one word. Past it, only exact repeats show.
const MAX_SIMILAR = 8;
const PADDED_NUMERAL = /^(\+|-?0)[\d.]*$|^-?\d*\.\d*$/;
const MAX_DIGITS = 100;
const NOT_ASCII = /[^\p{ASCII}]/u;
// Normalising sorts a run of combining marks in quadratic time, so it gets short runs.
const SHORT_RUN = /[^\p{ASCII}]{1,30}/gu;

/**
 * Finds values that come up twice in one payload, which no row in the store shows yet. Texts that look alike are
 * suspects, and the store's own collation says which of them are equal.
 */
export class Repeats {
  private readonly byPayload = new WeakMap<object, Map<RepositorySettings, Map<string, Sightings>>>();

  /** Reports and gives each probe that repeats an earlier one. One that the store has `taken` claims its value for nobody. */
  async report(
    probes: readonly Probe[],
    taken: ReadonlySet<Probe>,
    settings: RepositorySettings,
    lookup: Lookup,
    source: LookupSource,
  ): Promise<ReadonlySet<Probe>> {
    const fields = Object.keys(probes[0]?.match ?? {});
    const signature = fields.join();
    let suspicions: Suspicion[] = [];
    for (const probe of probes) {
      const seen = this.sightingsOf(probe.context.run, settings, signature);
      suspicions.push(...suspect(probe, fields, seen, lookup.equal !== undefined, !taken.has(probe)));
    }

    for (const [index, field] of fields.entries()) {
      const textIn = (spelling: string): string =>
        fields.length === 1 ? spelling : (JSON.parse(spelling) as string[])[index];
      const open = suspicions.filter(
        ({ spelling, earlier }) => textIn(spelling) !== textIn(earlier.spelling),
      );
      if (open.length === 0) continue;
      const pairs = open.map(
        ({ spelling, earlier }) => [textIn(spelling), textIn(earlier.spelling)] as const,
      );
      const equal = await lookup.equal?.(source, field, pairs);
      if (!Array.isArray(equal) || equal.length !== pairs.length)
        throw new ValidatorError('Lookup.equal must give one boolean for each pair.');
      const cleared = new Set(open.filter((_, at) => !equal[at]));
      suspicions = suspicions.filter((suspicion) => !cleared.has(suspicion));
    }
    suspicions.filter(({ probe }, at) => probe !== suspicions[at - 1]?.probe).forEach(reportRepeat);
    return new Set(suspicions.map(({ probe }) => probe));
  }

  private sightingsOf(run: Run, settings: RepositorySettings, signature: string): Sightings {
    const byRule = obtain(
      this.byPayload,
      run.series ?? run,
      () => new Map<RepositorySettings, Map<string, Sightings>>(),
    );
    const byFields = obtain(byRule, settings, () => new Map<string, Sightings>());
    return obtain(byFields, signature, () => new TextMap<Sighting>());
  }
}

/** Records the probe's value, and gives the earlier ones that it may repeat, oldest first. */
function suspect(
  probe: Probe,
  fields: readonly string[],
  seen: Sightings,
  isLoose: boolean,
  isKept: boolean,
): Suspicion[] {
  const { run, path: above } = probe.context;
  const texts = fields.map((field) => textOf(probe.match[field]));
  const spelling = texts.length === 1 ? texts[0] : JSON.stringify(texts);
  const path = probe.path === undefined ? above : `${above}${above && '.'}${probe.path}`;
  const sighting: Sighting = { spelling, position: run.position, path, similar: undefined };

  const folded = isLoose ? texts.map(fold).join('\0') : spelling;
  // Where both are the same text, one copy of it is kept.
  const first = meet(seen, folded === spelling ? spelling : folded, sighting, isKept);
  if (first === sighting) return [];
  const earlier: Sighting[] = [];
  for (let each: Sighting | undefined = first; each !== sighting && each !== undefined; each = each.similar) {
    earlier.push(each);
    if (each.spelling === spelling) break;
    if (each.similar !== undefined) continue;
    if (earlier.length >= MAX_SIMILAR) earlier.push(meet(seen, `\0${spelling}`, sighting, isKept));
    else if (isKept) each.similar = sighting;
  }
  // A rule may be asked twice about the very same value, as a leaf of two conditions is.
  const isOther = (each: Sighting): boolean => each.position !== sighting.position || each.path !== path;
  return earlier.filter(isOther).map((each) => ({ probe, spelling, earlier: each }));
}

/** The first sighting under the key, which may be this one. */
function meet(seen: Sightings, key: string, sighting: Sighting, isKept: boolean): Sighting {
  const first = seen.get(key);
  if (first === undefined && isKept) seen.set(key, sighting);
  return first ?? sighting;
}

function reportRepeat({ probe: { context, path }, earlier }: Suspicion): void {
  const { position } = earlier;
  if (position === undefined || position === context.run.position) {
    context.fail({ path, variant: 'repeated', params: { first: earlier.path } });
  } else if (context.run.series?.countsRows) {
    context.fail({ path, variant: 'repeatedRow', params: { row: position } });
  } else {
    context.fail({
      path,
      variant: 'repeated',
      params: { first: `[${position}]${earlier.path && '.'}${earlier.path}` },
    });
  }
}

function textOf(value: LookupValue): string {
  return value === null ? '\0' : value instanceof Date ? value.toISOString() : String(value);
}

function withoutMarks(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '');
}

function fold(text: string): string {
  const plain = NOT_ASCII.test(text) ? text.replace(SHORT_RUN, withoutMarks).toUpperCase() : text;
  const folded = plain.toLowerCase().trimEnd();
  return PADDED_NUMERAL.test(folded) ? (readDecimal(folded, MAX_DIGITS)?.toFixed() ?? folded) : folded;
}
