import { describeRepositoryRules } from './suite/index.js';

describeRepositoryRules({
  create: async () => ({ options: { type: 'sqljs' }, drop: async () => undefined }),
  caseless: { type: 'varchar', collation: 'NOCASE' },
  exact: { type: 'varchar' },
  enforcesSizes: false,
  explain: 'EXPLAIN QUERY PLAN',
  fullScan: /SCAN (candidate|entity)/,
});
