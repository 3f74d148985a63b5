import type { Wording } from '../rule/rule.js';
import { parseTemplate, type Template } from './template.js';

export type Phrases = ReadonlyMap<string, string>;

// Validators may word each failure anew, so what is kept of their templates needs a bound.
const MAX_PARSED_TEMPLATES = 5000;

/** Finds the templates of one locale. */
export class Phrasebook {
  private readonly parsed = new Map<string, Template>();

  constructor(
    private readonly own: readonly Phrases[],
    private readonly builtIn: readonly Phrases[],
    private readonly fallback: Phrasebook | undefined,
  ) {}

  phrase(key: string): string | undefined {
    return find(this.own, [key]) ?? find(this.builtIn, [key]) ?? this.fallback?.phrase(key);
  }

  messageFor(rule: Wording, variant: string | undefined): string {
    if (rule.message !== undefined) return rule.message;
    const keys = [rule.code, rule.name, rule.inheritsFrom]
      .filter((code) => code !== undefined)
      .flatMap((code) => (variant === undefined ? [code] : [`${code}.${variant}`, code]));
    return this.lookUp(keys, rule.defaultMessage) ?? this.phrase('invalid') ?? '';
  }

  parse(text: string): Template {
    let template = this.parsed.get(text);
    if (template === undefined) {
      template = parseTemplate(text);
      if (this.parsed.size < MAX_PARSED_TEMPLATES) this.parsed.set(text, template);
    }
    return template;
  }

  private lookUp(keys: readonly string[], defaultMessage: string | undefined): string | undefined {
    // A rule with a message of its own is not the built-in rule that happens to share its code.
    const builtIn = defaultMessage === undefined ? this.builtIn : [];
    return (
      find(this.own, keys) ??
      find(builtIn, keys) ??
      this.fallback?.lookUp(keys, defaultMessage) ??
      defaultMessage
    );
  }
}

function find(catalogues: readonly Phrases[], keys: readonly string[]): string | undefined {
  for (const key of keys) {
    for (const catalogue of catalogues) {
      const phrase = catalogue.get(key);
      if (phrase !== undefined) return phrase;
    }
  }
  return undefined;
}
