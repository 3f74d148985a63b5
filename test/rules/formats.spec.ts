import { CreditCard, Ip, Isbn, Phone, StrongPassword, Url, Uuid } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';

const v1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const v4 = '919108f7-52d1-4320-9bac-f847db4148a8';
const v7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
const cannotJudge = [5, true, ['a'], {}];

describeRules([
  {
    name: 'Url',
    rule: Url,
    code: 'url',
    passes: ['https://example.com', 'http://example.com:8080/a/b?c=d#e'],
    fails: ['', 'nope', 'https://', 'https://exa mple.com', 'javascript:alert(1)', 'https://example.com\n'],
    cannotJudge,
  },
  {
    name: 'Url with protocols',
    rule: () => Url({ protocols: ['https', 'sftp'] }),
    code: 'url',
    passes: ['https://example.com', 'sftp://example.com/file'],
    fails: ['http://example.com', 'example.com', '//example.com'],
  },
  {
    name: 'Uuid',
    rule: Uuid,
    code: 'uuid',
    passes: [v1, v4, v7, v4.toUpperCase()],
    fails: ['', v4.slice(1), v4.replaceAll('-', ''), `${v4}\n`, v4.replace('9', 'g')],
    cannotJudge,
  },
  {
    name: 'Uuid of version 4',
    rule: () => Uuid({ version: 4 }),
    code: 'uuid',
    passes: [v4],
    fails: [v1, v7],
  },
  {
    name: 'Ip',
    rule: Ip,
    code: 'ip',
    passes: ['192.0.2.1', '2001:db8::1', '::'],
    fails: ['', '192.0.2', '192.0.2.256', '192.0.2.1/24', '2001:db8::1::2'],
    cannotJudge,
  },
  {
    name: 'Ip of version 4',
    rule: () => Ip({ version: 4 }),
    code: 'ip',
    passes: ['192.0.2.1'],
    fails: ['2001:db8::1'],
  },
  {
    name: 'Ip of version 6',
    rule: () => Ip({ version: 6 }),
    code: 'ip',
    passes: ['2001:db8::1'],
    fails: ['192.0.2.1'],
  },
  {
    name: 'Phone',
    rule: () => Phone(),
    code: 'phone',
    passes: ['+8613800138000', '+1 202 555 0123'],
    fails: ['', '13800138000', '+86138', 'call +8613800138000 now'],
    cannotJudge,
  },
  {
    name: 'Phone of a region',
    rule: () => Phone('CN'),
    code: 'phone',
    passes: ['13800138000', '+8613800138000'],
    fails: ['1380013800', '+12025550123', 'nope'],
  },
  {
    name: 'CreditCard',
    rule: CreditCard,
    code: 'creditCard',
    passes: ['4111111111111111', '4111 1111 1111 1111', '378282246310005'],
    fails: ['', '4111111111111112', '4111', 'nope'],
    cannotJudge,
  },
  {
    name: 'Isbn',
    rule: Isbn,
    code: 'isbn',
    passes: ['0306406152', '080442957X', '978-0-306-40615-7'],
    fails: ['', '0306406153', '9780306406158'],
    cannotJudge,
  },
  {
    name: 'Isbn of 10 digits',
    rule: () => Isbn({ version: 10 }),
    code: 'isbn',
    passes: ['0306406152'],
    fails: ['9780306406157'],
  },
  {
    name: 'Isbn of 13 digits',
    rule: () => Isbn({ version: 13 }),
    code: 'isbn',
    passes: ['9780306406157'],
    fails: ['0306406152'],
  },
  {
    name: 'StrongPassword',
    rule: StrongPassword,
    code: 'strongPassword',
    passes: ['Correct-horse-9'],
    fails: ['', 'Ab1!', 'correct-horse-9', 'CORRECT-HORSE-9', 'Correct-horse-x', 'Correcthorse99'],
    cannotJudge,
  },
  {
    name: 'StrongPassword with counts',
    rule: () =>
      StrongPassword({ minLength: 6, minLowercase: 2, minUppercase: 0, minDigits: 3, minSymbols: 0 }),
    code: 'strongPassword',
    passes: ['abc123', 'ab1111'],
    fails: ['ab123', 'abcd12', 'a12345'],
  },
]);
