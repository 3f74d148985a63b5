import { defineRule, Pattern, Range } from 'nestjs-rules/core';

/** PostgreSQL refuses NUL in text, and half of a surrogate pair has no UTF-8 form. */
export const Printable = defineRule({
  code: 'printable',
  message: '{label} must not contain control characters',
  test: { string: (text: string) => !/[\p{Cc}\p{Cs}]/u.test(text) },
});

/** The database's ids hold 32 bits, and PostgreSQL fails a query that asks for a larger one. */
export const idRange = Range({ min: 1, max: 2 ** 31 - 1 });

export const productId = Pattern(/[a-z0-9][a-z0-9-]{0,39}/, {
  message: '{label} must be up to 40 lower-case letters, digits and hyphens',
});
