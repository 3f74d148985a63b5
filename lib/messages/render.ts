import { shorten } from '../formats/text.js';
import { isDate } from '../rule/kinds.js';
import type { Failure } from '../rule/outcome.js';
import type { Violation } from '../rule/violation.js';
import type { Phrasebook } from './phrasebook.js';
import type { Placeholder } from './template.js';

const MAX_TEXT_LENGTH = 200;
const MAX_LISTED_ITEMS = 50;
// Catalogue entries may name one another, in a circle too.
const MAX_KEY_DEPTH = 4;

export function toViolation(failure: Failure, phrasebook: Phrasebook): Violation {
  const { rule, place } = failure;
  const violation: Violation = {
    path: place.path,
    code: rule.code ?? rule.name,
    message: renderMessage(failure, phrasebook),
    params: rule.params,
  };
  if (!place.sensitive) violation.value = failure.value;
  if (rule.payload !== undefined) violation.payload = rule.payload;
  return violation;
}

function renderMessage(failure: Failure, phrasebook: Phrasebook): string {
  const { rule, value } = failure;
  return fill(phrasebook.messageFor(rule, rule.variant?.(value)), failure, phrasebook, 0);
}

/** One pass over the template: what is filled in is never read as a template, unless it is the program's own. */
function fill(text: string, failure: Failure, phrasebook: Phrasebook, depth: number): string {
  if (depth > MAX_KEY_DEPTH) return text;
  const template = phrasebook.parse(text);
  let message = '';
  for (const part of template) {
    if (typeof part === 'string') {
      message += part;
      continue;
    }
    const known = valueFor(part, failure, phrasebook, depth);
    const isKey = known === undefined && (template.length === 1 || part.name.includes('.'));
    const phrase = isKey ? phrasebook.phrase(part.name) : undefined;
    message += known ?? (phrase === undefined ? part.source : fill(phrase, failure, phrasebook, depth + 1));
  }
  return message;
}

function valueFor(
  part: Placeholder,
  failure: Failure,
  phrasebook: Phrasebook,
  depth: number,
): string | undefined {
  const { rule, place, alternatives } = failure;
  if (part.name === 'label') {
    const { label, name } = place.field;
    return label === undefined ? shorten(name, MAX_TEXT_LENGTH) : fill(label, failure, phrasebook, depth + 1);
  }
  if (part.name === 'value') return place.sensitive ? '***' : display(failure.value, phrasebook);
  if (part.name === 'alternatives' && alternatives !== undefined) {
    return joinWithOr(
      alternatives.map((alternative) => renderMessage(alternative, phrasebook)),
      phrasebook,
    );
  }
  if (!Object.hasOwn(rule.params, part.name)) return undefined;
  const param = rule.params[part.name];
  if (part.forms !== undefined) return part.forms[param === 1 ? 0 : 1];
  if (rule.name === 'type' && part.name === 'expected') {
    const kinds = String(param).split('|');
    return joinWithOr(
      kinds.map((kind) => phrasebook.phrase(`kind.${kind}`) ?? kind),
      phrasebook,
    );
  }
  return display(param, phrasebook);
}

function joinWithOr(texts: readonly string[], phrasebook: Phrasebook): string {
  return [...new Set(texts)].join(phrasebook.phrase('word.or'));
}

function display(value: unknown, phrasebook: Phrasebook): string {
  if (!Array.isArray(value)) return displayItem(value);
  const items = value.slice(0, MAX_LISTED_ITEMS).map(displayItem);
  if (value.length > MAX_LISTED_ITEMS) items.push('…');
  return items.join(phrasebook.phrase('word.comma'));
}

// Objects are not spelled out: they may hold sensitive properties, cycles or a `toString` that is no function.
function displayItem(value: unknown): string {
  if (isDate(value)) return value.toISOString();
  if (Array.isArray(value)) return '[…]';
  const isObject =
    (typeof value === 'object' && value !== null && !(value instanceof RegExp)) ||
    typeof value === 'function';
  return isObject ? '{…}' : shorten(String(value), MAX_TEXT_LENGTH);
}
