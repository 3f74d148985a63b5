import { strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { RulesModule } from 'nestjs-rules';
import { checkRequests } from './scenario.js';

await checkRequests();

// A CommonJS dependency of the application must get the same classes, or injection would not find them.
strictEqual(createRequire(import.meta.url)('nestjs-rules').RulesModule, RulesModule);
