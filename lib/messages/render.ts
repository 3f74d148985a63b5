import { briefly, shorten } from '../formats/text.js';
import { isDate, isFields, obtain } from '../rule/kinds.js';
import type { Failure } from '../rule/outcome.js';
import type { FieldInfo } from '../rule/place.js';
import type { Wording } from '../rule/rule.js';
import type { Environment } from '../rule/run.js';
import type { Violation } from '../rule/violation.js';
import type { Phrasebook } from './phrasebook.js';
import type { Placeholder } from './template.js';

const MAX_TEXT_LENGTH = 200;
const MAX_LISTED_ITEMS = 50;
// Catalogue entries may name one another, in a circle too.
const MAX_KEY_DEPTH = 4;

/** Words failures in one locale. */
export class Renderer {
  /** Most messages depend on nothing but their rule and property, and are worded once. */
  private readonly worded = new WeakMap<FieldInfo, WeakMap<Wording, { variant?: string; message: string }>>();
  private dependsOnValue = false;

  constructor(
    private readonly phrasebook: Phrasebook,
    private readonly environment: Pick<Environment, 'fieldOf'>,
    private readonly namesColumns: boolean,
  ) {}

  violationOf(failure: Failure): Violation {
    const { rule, place } = failure;
    const violation: Violation = {
      path: place.path,
      code: rule.code ?? rule.name,
      message: this.recall(failure),
      params: rule.params,
    };
    if (!place.sensitive) violation.value = failure.value;
    if (rule.payload !== undefined) violation.payload = rule.payload;
    return violation;
  }

  private recall(failure: Failure): string {
    const { rule, value, place } = failure;
    // These are made anew for each failure, or name the item.
    if (rule.text !== undefined || rule.inheritsFrom !== undefined || place.isItem)
      return this.messageOf(failure);
    const variant = rule.variant?.(value);
    const known = this.worded.get(place.field)?.get(rule);
    if (known !== undefined && known.variant === variant) return known.message;

    this.dependsOnValue =
      failure.alternatives !== undefined || rule.siblings !== undefined || rule.name === 'unknown';
    const message = this.messageOf(failure);
    if (!this.dependsOnValue)
      obtain(this.worded, place.field, () => new WeakMap()).set(rule, { variant, message });
    return message;
  }

  private messageOf(failure: Failure): string {
    const { rule, value } = failure;
    if (rule.text !== undefined && rule.message === undefined) return rule.text;
    return this.fill(this.phrasebook.messageFor(rule, rule.variant?.(value)), failure, 0);
  }

  /** One pass over the template: what is filled in is never read as a template, unless it is the program's own. */
  private fill(text: string, failure: Failure, depth: number): string {
    if (depth > MAX_KEY_DEPTH) return text;
    const template = this.phrasebook.parse(text);
    let message = '';
    for (const part of template) {
      if (typeof part === 'string') {
        message += part;
        continue;
      }
      const known = this.textFor(part, failure, depth);
      const isKey = known === undefined && (template.length === 1 || part.name.includes('.'));
      const phrase = isKey ? this.phrasebook.phrase(part.name) : undefined;
      message += known ?? (phrase === undefined ? part.source : this.fill(phrase, failure, depth + 1));
    }
    return message;
  }

  private textFor({ name, forms }: Placeholder, failure: Failure, depth: number): string | undefined {
    const { rule, place, alternatives } = failure;
    if (name === 'label') return this.labelOf(place.field, failure, depth) + place.itemSuffix;
    this.dependsOnValue ||= name === 'value';
    if (name === 'value') return place.sensitive ? '***' : this.display(failure.value);
    if (name === 'alternatives' && alternatives !== undefined) {
      return this.either(
        alternatives.map((alternative) => this.messageOf(alternative)),
        'word.orElse',
      );
    }
    if (!Object.hasOwn(rule.params, name)) return undefined;
    const param = rule.params[name];
    if (forms !== undefined) return forms[param === 1 ? 0 : 1];
    if (rule.name === 'type' && name === 'expected') {
      return this.either(
        String(param)
          .split('|')
          .map((kind) => this.phrasebook.phrase(`kind.${kind}`) ?? kind),
      );
    }
    if (rule.siblings === undefined || (name !== 'sibling' && name !== 'keys')) return this.display(param);
    return this.display(
      [param].flat().map((key) => this.labelOf(this.fieldNamed(String(key), failure), failure, depth)),
    );
  }

  private labelOf({ label, column, name }: FieldInfo, failure: Failure, depth: number): string {
    if (label !== undefined) return this.fill(label, failure, depth + 1);
    return shorten((this.namesColumns && column) || name, MAX_TEXT_LENGTH);
  }

  /** A rule on a class names the value's own fields, and one on a property its siblings. */
  private fieldNamed(key: string, { value, place }: Failure): FieldInfo {
    const fields = [value, place.owner].filter(isFields).map((owner) => this.environment.fieldOf(owner, key));
    return fields.find((field) => field !== undefined) ?? { key, name: key };
  }

  private either(texts: readonly string[], or = 'word.or'): string {
    return [...new Set(texts)].join(this.phrasebook.phrase(or));
  }

  private display(value: unknown): string {
    if (!Array.isArray(value)) return displayItem(value);
    const items = value.slice(0, MAX_LISTED_ITEMS).map(displayItem);
    if (value.length > MAX_LISTED_ITEMS) items.push('…');
    return items.join(this.phrasebook.phrase('word.comma'));
  }
}

// Objects are not spelled out: they may hold sensitive properties, cycles or a `toString` that is no function.
function displayItem(value: unknown): string {
  if (isDate(value)) return value.toISOString();
  if (Array.isArray(value)) return '[…]';
  const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function';
  return isObject && !(value instanceof RegExp) ? '{…}' : briefly(value, MAX_TEXT_LENGTH);
}
