import type * as Library from 'luxon';

let library: typeof Library | undefined;

/** Most applications need neither date patterns nor time zones, and so need not load it. */
function luxon(): typeof Library {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only CommonJS can load late without a promise
  return (library ??= require('luxon') as typeof Library);
}

export = luxon;
