/** Each would break, or run as, generated code if it were not kept as text. */
export const AWKWARD = [
  'a"b',
  "a'b",
  'a\\',
  'a\nb',
  'a\u2028b',
  '${x}',
  '`${}`',
  '*/',
  '");throw 1;("',
  '$&',
  '\ud800',
];

export const KEYS = [
  ...AWKWARD,
  ...'a b c d e f value out 0 a.b x[1] constructor toString length'.split(' '),
];

export const STRAY_KEYS = ['extra', 'more', '', 'o"\n', '__proto__', 'prototype', 'constructor', 'valueOf'];

export const GROUPS = ['g', 'h', 'i"\n'];
