import { afterEach } from '@jest/globals';
import { ForbiddenException, Injectable } from '@nestjs/common';
import { type Aspect, type AspectCall, defineAspect, SwitchService } from 'nestjs-rules';
import { type Platform, type RunningApp, type Setup, startApp } from '../support/application.js';

/** Notes the label of each call that it sees. */
@Injectable()
export class Trace implements Aspect<string> {
  readonly seen: string[] = [];
  readonly prepared: string[] = [];
  last?: AspectCall;

  prepare({ type, method }: AspectCall['site']) {
    this.prepared.push(`${type.name}.${method}`);
  }

  around(call: AspectCall, label: string) {
    this.seen.push(label);
    this.last = call;
    return call.proceed();
  }
}

export const Traced = defineAspect(Trace);
export const TracedEarly = defineAspect(Trace, { stage: 'guard' });

/** Lets in only requests with the header `x-pass`. */
@Injectable()
export class Doorman implements Aspect {
  async around(call: AspectCall) {
    if (call.request?.headers['x-pass'] === undefined) throw new ForbiddenException();
    return call.proceed();
  }
}

export const NeedsPass = defineAspect(Doorman, { stage: 'guard' });

/** Another library's decorator, which replaces the method and may or may not keep its metadata. */
export function Wrapped(keepsMetadata: boolean): MethodDecorator {
  return (_target, _key, descriptor: PropertyDescriptor) => {
    const inner = descriptor.value;
    descriptor.value = function (this: unknown, ...args: unknown[]) {
      return inner.apply(this, args);
    };
    for (const key of keepsMetadata ? Reflect.getOwnMetadataKeys(inner) : [])
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, inner), descriptor.value);
  };
}

export function permutationsOf<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item) =>
    permutationsOf(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
  );
}

/** As if the decorators were written above the method, in this order. */
export function decorate(type: { prototype: object }, method: string, decorators: MethodDecorator[]) {
  const descriptor = Object.getOwnPropertyDescriptor(type.prototype, method);
  Object.defineProperty(
    type.prototype,
    method,
    Reflect.decorate(decorators, type.prototype, method, descriptor),
  );
}

/** Gives a function that starts an application with `Trace` and `Doorman`; each is closed after its test. */
export function useStarter(platform: Platform = 'express') {
  const running: RunningApp[] = [];
  afterEach(async () => {
    await Promise.all(running.splice(0).map(({ nest }) => nest.close()));
  });
  return async (setup: Setup) => {
    const app = await startApp(platform, {
      ...setup,
      providers: [Trace, Doorman, ...(setup.providers ?? [])],
    });
    running.push(app);
    return { ...app, trace: app.nest.get(Trace), switches: app.nest.get(SwitchService) };
  };
}
