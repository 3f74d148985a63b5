import { currentRequest } from '../nest/current-request.js';
import { APPLICATION, type Hosted, MODULE } from '../nest/require-module.js';
import { type Method, standIn } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import { type AspectUse, type Origin, STAGES } from './aspect.js';
import { AspectRunner } from './aspect-runner.js';
import { aspectsAt, holderOf, markWithAspects, recordAspects } from './method-aspects.js';
import { inShapeOf } from './return-shape.js';
import { routeAspects } from './route-stages.js';

const layers = new WeakMap<Method, { method: Method; uses: readonly AspectUse[] }>();

/** Wraps a class's method in one more aspect, and records that. */
export function weave(present: Method, prototype: object, name: string, use: AspectUse): Method {
  const before = aspectsAt(prototype, name);
  const origin = before?.origin ?? { holder: holderOf(prototype, name), name, body: present };
  const aspects = { origin, uses: inOrder([use, ...(before?.uses ?? [])]) };
  const wrapper = wrap(present, origin, use);
  recordAspects(prototype, name, aspects);
  markWithAspects(wrapper, aspects);
  return wrapper;
}

/** Aspects with no other wrapper between them share one, and run by stage. */
export function wrap(present: Method, origin: Origin, use: AspectUse): Method {
  const { method, uses: inner } = layers.get(present) ?? { method: present, uses: [] };
  const uses = inOrder([use, ...inner]);
  const shaped = inShapeOf(origin.body, Reflect.getMetadata('design:returntype', origin.holder, origin.name));

  const wrapper = standIn(present, function (this: unknown, ...args: unknown[]): unknown {
    const { [APPLICATION]: application, [MODULE]: moduleRef } = (this ?? {}) as Hosted;
    const runner = application && AspectRunner.of(application);
    if (runner === undefined || moduleRef === undefined) {
      return shaped(() => {
        throw notBuiltByNest(origin);
      });
    }
    const type = (this as object).constructor;
    const onRoute = routeAspects.get(moduleRef)?.get(type)?.get(origin.name)?.uses;
    const due = onRoute === undefined ? uses : uses.filter((each) => !onRoute.includes(each));
    if (due.length === 0) return method.apply(this, args);
    const site = runner.siteOf(moduleRef, type, origin);
    const call = { args, target: this, site, request: currentRequest()?.request };
    return shaped(() => runner.run(due, call, () => method.apply(this, args)));
  });
  layers.set(wrapper, { method, uses });
  return wrapper;
}

function inOrder(uses: AspectUse[]): AspectUse[] {
  return uses.sort((first, second) => STAGES.indexOf(first.stage) - STAGES.indexOf(second.stage));
}

function notBuiltByNest({ holder, name }: Origin): RulesConfigError {
  return new RulesConfigError(
    `${holder.constructor.name}.${name} has aspects, so it works only on an instance that Nest provides, and with its "this". ` +
      'Get the instance from Nest, as with Test.createTestingModule, and do not call it before onModuleInit.',
  );
}
