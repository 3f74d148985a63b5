import { NestFactory } from '@nestjs/core';
import { RulesModule, RulesPipe } from 'nestjs-rules';
import { PIPE_OPTIONS, pipeContender } from './validation-pipe.js';

const module = RulesModule.forRoot({ validationPipe: PIPE_OPTIONS });
const app = await NestFactory.createApplicationContext(module, { logger: ['error'] });
const pipe = app.get(RulesPipe);

/** The very classes and options of the ValidationPipe contender. */
export const dropIn = pipeContender('nestjs-rules drop-in', {
  transform: (body, metadata) => Promise.resolve(pipe.transform(body, metadata)),
});
