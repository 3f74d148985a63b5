import isCreditCardModule from 'validator/lib/isCreditCard.js';
import isIpModule from 'validator/lib/isIP.js';
import isIsbnModule from 'validator/lib/isISBN.js';
import isUrlModule from 'validator/lib/isURL.js';
import isUuidModule from 'validator/lib/isUUID.js';
import { defaultOf } from '../formats/interop.js';
import { isListOfText } from '../rule/create-rule.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';

const isCreditCard = /* @__PURE__ */ defaultOf(isCreditCardModule);
const isUrl = /* @__PURE__ */ defaultOf(isUrlModule);

// No text in one of the short formats is longer, and none of their parsers then has much to do.
const MAX_SHORT_LENGTH = 100;
const NEVER_IN_URL = /[\p{Cs}\p{Cc}\\]/u;

interface UrlParams {
  /** Default: `http` and `https`. */
  protocols?: readonly string[];
  /** `false` allows hosts such as `localhost`. */
  requireTld?: boolean;
}

/** An absolute URL of at most 2,084 characters. */
export const Url: RuleFactory<UrlParams, string> = /* @__PURE__ */ defineRule<
  UrlParams,
  string,
  Required<UrlParams>
>({
  code: 'url',
  // The format has no room for letters outside ASCII.
  schema: (_params, { canonical }) => ({ maxLength: 2084, ...(canonical && { format: 'uri' }) }),
  prepare: ({ protocols = ['http', 'https'], requireTld = true }) => {
    if (!isListOfText(protocols)) throw new RulesConfigError("protocols must be a list, as in ['https'].");
    return { protocols, requireTld };
  },
  test: {
    string: (text, { protocols, requireTld }) =>
      text.length <= 2084 &&
      !NEVER_IN_URL.test(text) &&
      URL.canParse(text) &&
      isUrl(text, { protocols: [...protocols], require_protocol: true, require_tld: requireTld }),
  },
});

/** A UUID, of any version unless one is given. */
export const Uuid = /* @__PURE__ */ defineVersioned(
  'uuid',
  [1, 2, 3, 4, 5, 6, 7, 8],
  /* @__PURE__ */ defaultOf(isUuidModule),
  () => 'uuid',
);

/** An IPv4 or IPv6 address. */
export const Ip = /* @__PURE__ */ defineVersioned(
  'ip',
  [4, 6],
  /* @__PURE__ */ defaultOf(isIpModule),
  // The format ipv6 has no room for a zone, as in fe80::1%eth0.
  (version, canonical) => (version === 4 || (version && canonical) ? `ipv${version}` : undefined),
);

/** An ISBN-10 or ISBN-13 with the right check digit. */
export const Isbn = /* @__PURE__ */ defineVersioned(
  'isbn',
  [10, 13],
  /* @__PURE__ */ defaultOf(isIsbnModule),
);

/** A card number of a known issuer with the right check digit. Spaces and hyphens may group it. */
export const CreditCard: RuleFactory<object, string> = /* @__PURE__ */ defineRule<object, string>({
  code: 'creditCard',
  test: { string: (text) => text.length <= MAX_SHORT_LENGTH && isCreditCard(text) },
});

function defineVersioned<const Version extends number>(
  code: string,
  versions: readonly Version[],
  holds: (text: string, version?: NoInfer<Version>) => boolean,
  formatOf?: (version: NoInfer<Version> | undefined, canonical: boolean) => string | undefined,
): RuleFactory<{ version?: Version }, string> {
  return defineRule<{ version?: Version }, string>({
    code,
    prepare: ({ version }) => {
      if (version !== undefined && !versions.includes(version)) {
        throw new RulesConfigError(`version must be one of ${versions.join(', ')}.`);
      }
    },
    variant: ({ version }) => version && 'version',
    schema: ({ version }, { canonical }) => ({ format: formatOf?.(version, canonical) }),
    test: { string: (text, { version }) => text.length <= MAX_SHORT_LENGTH && holds(text, version) },
  });
}
