import { rejects, strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { NestFactory } from '@nestjs/core';
import { RulesModule } from 'nestjs-rules';
import { checkWithoutPeers } from './peers.js';
import { checkRequests } from './scenario.js';

const require = createRequire(import.meta.url);

await checkRequests();
await checkWithoutPeers((specifier) => import(specifier), require('nestjs-rules/package.json'));

const needsPeer = RulesModule.forRoot({ validationPipe: {} });
await rejects(
  NestFactory.create(needsPeer, { logger: false, abortOnError: false }),
  /npm install class-validator/,
);

// A CommonJS dependency of the application must get the same classes, or injection would not find them.
strictEqual(require('nestjs-rules').RulesModule, RulesModule);
