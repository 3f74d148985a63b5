import type { Class, Fields } from '../rule/kinds.js';
import { quote, Source } from '../rule/source.js';

/**
 * Makes an instance and fills it in the input's order. Primitives under `simpleKeys` are stored by name, which V8 does
 * far faster than by a key that varies; all else goes to `copyKey`.
 */
export function generateCopier(
  type: Class,
  simpleKeys: readonly string[],
  copyKey: (input: Fields, out: Fields, key: string) => void,
): (input: Fields) => Fields {
  const source = new Source();
  return source.build('input', [
    `const out = new ${source.ref(type)}();`,
    'for (const key in input) {',
    'const value = input[key];',
    "if (typeof value !== 'object') switch (key) {",
    simpleKeys
      .map(quote)
      .map((key) => `case ${key}: if (typeof out[${key}] !== 'function') out[${key}] = value; continue;`),
    '}',
    `${source.ref(copyKey)}(input, out, key);`,
    '}',
    'return out;',
  ]);
}
