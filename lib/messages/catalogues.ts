import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import type { MessageCatalogues } from '../rule/options.js';
import { builtInCatalogues } from './locales/index.js';
import { preferredTags, servingTags } from './negotiate.js';
import { Phrasebook, type Phrases } from './phrasebook.js';

const DEFAULT_LOCALE = 'en';
const BUILT_IN = indexByTag(builtInCatalogues);

/** The built-in messages and one application's own. */
export class Catalogues {
  private readonly own: ReadonlyMap<string, Phrases>;
  /** Lower-case tags, each with its spelling. */
  private readonly spellings: ReadonlyMap<string, string>;
  private readonly available: readonly string[];
  private readonly phrasebooks = new Map<string, Phrasebook>();

  constructor(messages: MessageCatalogues = {}) {
    this.own = indexByTag(messages);
    const tags = [...Object.keys(messages), ...Object.keys(builtInCatalogues)];
    this.spellings = new Map(tags.map((tag) => [normalise(tag), tag]));
    this.available = [...this.spellings.keys()];
  }

  /** The best locale that there is for a tag or an `Accept-Language` value. */
  negotiate(wanted: string | undefined): string {
    if (wanted === undefined) return DEFAULT_LOCALE;
    if (this.phrasebooks.has(wanted)) return wanted;
    const best = preferredTags(wanted).flatMap((tag) => servingTags(tag, this.available))[0];
    return this.spellings.get(best ?? DEFAULT_LOCALE) ?? DEFAULT_LOCALE;
  }

  /** `locale` is one that `negotiate` gave. */
  phrasebook(locale: string): Phrasebook {
    let phrasebook = this.phrasebooks.get(locale);
    if (phrasebook === undefined) {
      const tags = servingTags(normalise(locale), this.available);
      const english = locale === DEFAULT_LOCALE ? undefined : this.phrasebook(DEFAULT_LOCALE);
      const pick = (from: ReadonlyMap<string, Phrases>): Phrases[] =>
        tags.flatMap((tag) => from.get(tag) ?? []);
      this.phrasebooks.set(locale, (phrasebook = new Phrasebook(pick(this.own), pick(BUILT_IN), english)));
    }
    return phrasebook;
  }
}

function normalise(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-');
}

function indexByTag(catalogues: MessageCatalogues): Map<string, Phrases> {
  return new Map(
    Object.entries(catalogues).map(([tag, catalogue]) => [
      normalise(tag),
      new Map(entriesOf(catalogue, tag, '')),
    ]),
  );
}

function entriesOf(catalogue: unknown, tag: string, prefix: string): [string, string][] {
  if (!isFields(catalogue)) {
    throw new RulesConfigError(
      `messages.${tag}${prefix && `.${prefix.slice(0, -1)}`} must hold templates by code.`,
    );
  }
  return Object.entries(catalogue).flatMap(([key, entry]): [string, string][] =>
    typeof entry === 'string' ? [[prefix + key, entry]] : entriesOf(entry, tag, `${prefix}${key}.`),
  );
}
