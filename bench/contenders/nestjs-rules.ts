import { NestFactory } from '@nestjs/core';
import { type Result, RulesModule, RulesService } from 'nestjs-rules';
import { Order, Trip, User } from '../classes.js';
import type { Contender } from '../contender.js';

const app = await NestFactory.createApplicationContext(RulesModule.forRoot(), { logger: ['error'] });
export const rules = app.get(RulesService);

export const nestjsRules: Contender<Result<object>> = {
  name: 'nestjs-rules',
  checks: {
    user: (body) => rules.validateSync(User, body),
    order: (body) => rules.validateSync(Order, body),
    trip: (body) => rules.validateSync(Trip, body),
  },
  countFaults: (result) => (result.ok ? 0 : result.violations.length),
};
