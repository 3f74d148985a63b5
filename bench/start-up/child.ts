// `child.js <rules | plain>` prints the milliseconds of each step of one start.
import 'reflect-metadata';
import { Body, Controller, Module, Post, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';

export interface Steps {
  importing: number;
  decorating: number;
  starting: number;
}

async function timed<T>(step: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  return [await step(), performance.now() - start];
}

/** A controller with a route for each class. */
function controllerFor(types: Type[], prefix: number): Type {
  const controller = class {};
  const prototype = controller.prototype as Record<string, unknown>;
  for (const [index, type] of types.entries()) {
    const name = `route${index}`;
    prototype[name] = (body: unknown) => body;
    Reflect.defineMetadata('design:paramtypes', [type], prototype, name);
    Body()(prototype, name, 0);
    Post(name)(prototype, name, Object.getOwnPropertyDescriptor(prototype, name)!);
  }
  Controller(String(prefix))(controller);
  return controller;
}

const CLASSES = 500;
const hasRules = process.argv[2] === 'rules';
const [{ RulesModule }, importing] = await timed(() => import('nestjs-rules'));
const { defineCrowd } = await import('../crowd.js');
const [types, decorating] = await timed(() =>
  hasRules ? defineCrowd(CLASSES).map(({ type }) => type) : Array.from({ length: CLASSES }, () => class {}),
);

@Module({
  imports: [RulesModule.forRoot()],
  controllers: Array.from({ length: CLASSES / 5 }, (_, at) =>
    controllerFor(types.slice(at * 5, at * 5 + 5), at),
  ),
})
class AppModule {}

const [, starting] = await timed(async () =>
  (await NestFactory.create(AppModule, new ExpressAdapter(), { logger: ['error'] })).init(),
);
console.log(JSON.stringify({ importing, decorating, starting } satisfies Steps));
