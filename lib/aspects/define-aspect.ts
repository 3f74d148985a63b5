import { requireModule } from '../nest/require-module.js';
import type { Method } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { type Aspect, type AspectSettings, type AspectUse, STAGES } from './aspect.js';
import { addClassAspect } from './class-aspects.js';
import { weave } from './weave.js';

/** A decorator for a method, or for all methods of a class. */
export type AspectDecorator = MethodDecorator & ClassDecorator;

/** Makes an aspect's decorator from its options, which may be left out if none is required. */
export type AspectFactory<Options> = (
  ...args: undefined extends Options
    ? [options?: Options]
    : object extends Options
      ? [options?: Options]
      : [options: Options]
) => AspectDecorator;

/** Makes a decorator that runs a provider's `around` for each call. Provide the class in any module. */
export function defineAspect<Options = void>(
  provider: Class<Aspect<Options>>,
  { stage = 'method', needsRequest = true, name: title = provider?.name }: AspectSettings = {},
): AspectFactory<Options> {
  if (typeof provider !== 'function')
    throw new RulesConfigError('defineAspect takes a provider class. Define that first.');
  if (!STAGES.includes(stage))
    throw new RulesConfigError(`An aspect's stage is one of ${STAGES.join(', ')}.`);

  return (options: unknown = {}) =>
    ((target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
      const use: AspectUse = { provider, options, stage, needsRequest };
      if (key === undefined) {
        requireModule((target as Class).prototype as object, title);
        return addClassAspect(target as Class, use);
      }
      if (
        typeof target === 'function' ||
        typeof key !== 'string' ||
        typeof descriptor?.value !== 'function'
      ) {
        const { name } = typeof target === 'function' ? target : target.constructor;
        throw new RulesConfigError(
          `${name}.${String(key)}: ${title} belongs on a class or an instance method.`,
        );
      }
      requireModule(target, title);
      descriptor.value = weave(descriptor.value as Method, target, key, use);
    }) as AspectDecorator;
}
