import { type Fields, isLucky, type Leaf } from '../spec.js';
import { DECIMAL, entriesOf, isAbsent, isFields, kindOf, own } from './values.js';

/** Whether the rule passes; `'type'` for a kind that it cannot judge. `fields` are those that it may name. */
export function judgeLeaf(rule: Leaf, value: unknown, fields: Fields, partial: boolean): boolean | 'type' {
  const kind = kindOf(value);
  switch (rule.name) {
    case 'notNull':
      return !isAbsent(value);
    case 'null':
      return isAbsent(value);
    case 'empty':
      return isEmpty(value);
    case 'notEmpty':
      return !isEmpty(value);
    case 'notBlank':
      return typeof value === 'string' ? value.trim() !== '' : 'type';
    case 'assertTrue':
      return typeof value === 'boolean' ? value : 'type';
    case 'oneOf':
      return rule.values.includes(value);
    case 'satisfies':
      return isLucky(value, rule.n);
    case 'size':
      if (typeof value === 'string') return [...value].length <= rule.n;
      return ['array', 'set', 'map', 'object'].includes(kind) ? entriesOf(value).length <= rule.n : 'type';
    case 'integer':
    case 'min':
      if (!['number', 'bigint', 'string'].includes(kind)) return 'type';
      return (
        DECIMAL.test(String(value)) &&
        (rule.name === 'min' ? Number(value) >= rule.n : Number.isInteger(Number(value)))
      );
    case 'sameAs': {
      const other = own(fields, rule.key);
      return value === other || (kind === 'date' && other instanceof Date && Number(value) === Number(other));
    }
    default: {
      const values = rule.keys.map((key) => own(fields, key));
      if (partial && values.every((each) => each === undefined)) return true;
      const given = values.filter((each) => !isAbsent(each) && each !== '').length;
      return rule.name === 'exactlyOne' ? given === 1 : given > 0;
    }
  }
}

function isEmpty(value: unknown): boolean {
  const isRecord = isFields(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value));
  const isCollection = isRecord || ['array', 'set', 'map'].includes(kindOf(value));
  return isAbsent(value) || value === '' || (isCollection && entriesOf(value).length === 0);
}
