import { readDatePattern } from '../catalog/dates.js';
import { createRule, isListOfText } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule } from '../rule/rule.js';

/** The options of `@Column`. */
export interface ColumnOptions {
  /** Other headers that mean this column. */
  aliases?: readonly string[];
  /** How its text is written: a date pattern such as `'dd/MM/yyyy'`, or `'#,##0.00'` or `'#.##0,00'` for numbers. */
  format?: string;
  /** For a list: what stands between its items in one cell. */
  separator?: string;
}

export const NUMBER_FORMAT = /^[#0][#0.,' ]*$/;

/** Names a property's column. Without it, the header is the property's label or name. */
export function Column(header: string, options: ColumnOptions = {}): Rule {
  return createRule('column', undefined, () => {
    const { aliases = [], format, separator } = options;
    if (
      !isListOfText(aliases) ||
      ![header, ...aliases].every((each) => typeof each === 'string' && each.trim() !== '')
    ) {
      throw new RulesConfigError('its header and aliases must be texts that are not blank.');
    }
    if (separator === '') throw new RulesConfigError('its separator must not be empty.');
    if (format !== undefined && !NUMBER_FORMAT.test(format)) readDatePattern(format);
    return { behaviour: { kind: 'marker' }, marks: { column: header }, params: { header, ...options } };
  });
}
