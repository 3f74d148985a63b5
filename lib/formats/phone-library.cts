import type * as Library from 'libphonenumber-js/max';

/** It takes as long to load as all the rest together. Only CommonJS can put that off without a promise. */
function loadPhoneLibrary(): typeof Library {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
  return require('libphonenumber-js/max') as typeof Library;
}

export = loadPhoneLibrary;
