// Forked with a platform's name. Sends its port, then answers each message with the bytes that it retains.
import 'reflect-metadata';
import { setTimeout as sleep } from 'node:timers/promises';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AppModule } from './app.js';

const adapter = process.argv[2] === 'Express' ? new ExpressAdapter() : new FastifyAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
await app.listen(0, '127.0.0.1');

process.on('disconnect', () => process.exit());
process.on('message', async () => {
  // What only weak references hold takes more than one collection.
  for (let round = 0; round < 3; round++) {
    await sleep(50);
    gc!();
  }
  const { heapUsed, external } = process.memoryUsage();
  process.send!(heapUsed + external);
});
process.send!(Number(new URL(await app.getUrl()).port));
