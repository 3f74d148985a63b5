import { AssertFalse, AssertTrue } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';

describeRules([
  {
    name: 'AssertTrue',
    rule: AssertTrue,
    code: 'assertTrue',
    passes: [true],
    fails: [false],
    cannotJudge: ['true', 1, [], null],
  },
  {
    name: 'AssertFalse',
    rule: AssertFalse,
    code: 'assertFalse',
    passes: [false],
    fails: [true],
    cannotJudge: ['', 0, [], null],
  },
]);
