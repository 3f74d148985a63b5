import type { ConstraintArguments, Declaration } from './storage.js';

const TOKEN = /\$(?:value|property|target)/g;

/** Fills in class-validator's tokens. The value is put in last and as it is, so that it stays text. */
export function fillTokens(message: NonNullable<Declaration['message']>, args: ConstraintArguments): string {
  let text = typeof message === 'function' ? message(args) : message;
  if (!text) return text;
  if (Array.isArray(args.constraints) && text.includes('$constraint')) {
    for (const [index, constraint] of args.constraints.entries()) {
      const token = `$constraint${index + 1}`;
      if (text.includes(token)) text = text.replaceAll(token, spell(constraint));
    }
  }
  return text.replace(TOKEN, (token) => {
    if (token !== '$value') return String(token === '$property' ? args.property : args.targetName);
    return ['string', 'number', 'boolean'].includes(typeof args.value) ? String(args.value) : token;
  });
}

function spell(constraint: unknown): string {
  if (Array.isArray(constraint)) return constraint.join(', ');
  return String(typeof constraint === 'symbol' ? constraint.description : constraint);
}
