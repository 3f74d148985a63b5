import { Contains, EndsWith, Excludes, LowerCase, StartsWith, UpperCase } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';

const cannotJudge = [5, true, {}];

describeRules([
  {
    name: 'Contains',
    rule: () => Contains('a.b'),
    code: 'contains',
    passes: ['a.b', 'xa.by'],
    fails: ['', 'axb', 'A.B'],
    cannotJudge,
  },
  {
    name: 'StartsWith',
    rule: () => StartsWith('IN'),
    code: 'startsWith',
    passes: ['IN', 'IN-1'],
    fails: ['', ' IN', 'in-1'],
    cannotJudge,
  },
  {
    name: 'EndsWith',
    rule: () => EndsWith('.pdf'),
    code: 'endsWith',
    passes: ['a.pdf'],
    fails: ['', 'a.pdf.exe', 'a.pdf\n', 'apdf'],
    cannotJudge,
  },
  {
    name: 'Excludes',
    rule: () => Excludes(['Admin', 'ärger', '管理员']),
    code: 'excludes',
    passes: ['', 'ann', 'ad min'],
    fails: ['admin', 'the ADMINs', 'ÄRGER', '我是管理员'],
    cannotJudge,
  },
  {
    name: 'Excludes, minding case',
    rule: () => Excludes(['Admin'], { caseSensitive: true }),
    code: 'excludes',
    passes: ['admin', 'ADMIN'],
    fails: ['Admin', 'SysAdmin'],
  },
  {
    name: 'Excludes special characters',
    rule: () => Excludes(['.', '*', '\\', '(', 'a|b', '-']),
    code: 'excludes',
    passes: ['a', 'b', 'plain words'],
    fails: ['a.', '*', 'c:\\', ':(', 'a|b', 'x-y'],
  },
  {
    name: 'UpperCase',
    rule: UpperCase,
    code: 'upperCase',
    passes: ['', 'ABC-1', 'Ä', '中'],
    fails: ['Abc', 'ä'],
    cannotJudge,
  },
  {
    name: 'LowerCase',
    rule: LowerCase,
    code: 'lowerCase',
    passes: ['', 'abc-1', 'ä', '中'],
    fails: ['abC', 'Ä'],
    cannotJudge,
  },
]);
