import { currentRequest } from '../nest/current-request.js';
import { APPLICATION, type Hosted, MODULE } from '../nest/require-module.js';
import { type Method, standIn } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import { type AspectUse, STAGES } from './aspect.js';
import { AspectRunner } from './aspect-runner.js';
import { inShapeOf } from './return-shape.js';

// Function metadata, since other decorators' wrappers copy that, as Nest's routes need them to.
const USES = 'nestjs-rules:aspects';
const UNWRAPPED = 'nestjs-rules:unwrapped';

const woven = new WeakMap<Method, { method: Method; uses: readonly AspectUse[] }>();

/** All aspects on a method, in the order in which they run. */
export function usesOf(method: Method): readonly AspectUse[] {
  return (Reflect.getOwnMetadata(USES, method) as AspectUse[] | undefined) ?? [];
}

/** The method as it was before its first aspect. */
export function unwrapped(method: Method): Method {
  return (Reflect.getOwnMetadata(UNWRAPPED, method) as Method | undefined) ?? method;
}

/** Wraps a method in one more aspect. Aspects with no other wrapper between them share one, and run by stage. */
export function weave(present: Method, prototype: object, name: string, use: AspectUse): Method {
  const { method, uses: inner } = woven.get(present) ?? { method: present, uses: [] };
  const uses = inOrder([use, ...inner]);
  const shaped = inShapeOf(unwrapped(present), Reflect.getMetadata('design:returntype', prototype, name));

  const wrapper = standIn(present, function (this: unknown, ...args: unknown[]): unknown {
    const due = uses.filter(({ onRoute }) => !onRoute);
    if (due.length === 0) return method.apply(this, args);
    return shaped(() => {
      const { [APPLICATION]: application, [MODULE]: moduleRef } = (this ?? {}) as Hosted;
      const runner = application && AspectRunner.of(application);
      if (runner === undefined || moduleRef === undefined) throw notBuiltByNest(prototype, name);
      const site = runner.siteOf(moduleRef, (this as object).constructor, name);
      const call = { args, target: this, site, request: currentRequest()?.request };
      return runner.run(due, call, () => method.apply(this, args));
    });
  });
  woven.set(wrapper, { method, uses });
  Reflect.defineMetadata(USES, inOrder([use, ...usesOf(present)]), wrapper);
  Reflect.defineMetadata(UNWRAPPED, unwrapped(present), wrapper);
  return wrapper;
}

function inOrder(uses: AspectUse[]): AspectUse[] {
  return uses.sort((first, second) => STAGES.indexOf(first.stage) - STAGES.indexOf(second.stage));
}

function notBuiltByNest(prototype: object, name: string): RulesConfigError {
  return new RulesConfigError(
    `${prototype.constructor.name}.${name} has aspects, so it works only on an instance that Nest has finished building, ` +
      'and with its "this". Get the instance from Nest, as with Test.createTestingModule, and do not call it from a constructor.',
  );
}
