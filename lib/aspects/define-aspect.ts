import { isHandler } from '../nest/handlers/route-metadata.js';
import { requireModule } from '../nest/require-module.js';
import { type Method, methodsOf, replaceMethod } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { type Aspect, type AspectSettings, type AspectUse, STAGES } from './aspect.js';
import { usesOf, weave } from './weave.js';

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

type Template = Omit<AspectUse, 'onRoute'>;

const CLASS_ASPECTS = 'nestjs-rules:class-aspects';
const CALLED_BY_NEST =
  /^(?:onModule(?:Init|Destroy)|onApplication(?:Bootstrap|Shutdown)|beforeApplicationShutdown)$/;

const fromTemplate = new WeakMap<AspectUse, Template>();

/** Makes a decorator that runs a provider's `around` for each call. Provide the class in any module. */
export function defineAspect<Options = void>(
  provider: Class<Aspect<Options>>,
  { stage = 'method', needsRequest = true }: AspectSettings = {},
): AspectFactory<Options> {
  if (typeof provider !== 'function')
    throw new RulesConfigError('defineAspect takes a provider class. Define that first.');
  if (!STAGES.includes(stage))
    throw new RulesConfigError(`An aspect's stage is one of ${STAGES.join(', ')}.`);

  return (options: unknown = {}) =>
    ((target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
      const template: Template = { provider, options, stage, needsRequest };
      if (key === undefined) return decorateClass(target as Class, template);
      if (
        typeof target === 'function' ||
        typeof key !== 'string' ||
        typeof descriptor?.value !== 'function'
      ) {
        const { name } = typeof target === 'function' ? target : target.constructor;
        throw new RulesConfigError(
          `${name}.${String(key)}: ${provider.name} belongs on a class or an instance method.`,
        );
      }
      requireModule(target, provider.name);
      descriptor.value = weave(descriptor.value as Method, target, key, { ...template, onRoute: false });
    }) as AspectDecorator;
}

function decorateClass(type: Class, template: Template): void {
  requireModule(type.prototype as object, template.provider.name);
  Reflect.defineMetadata(CLASS_ASPECTS, [...classAspectsOf(type), template], type);
  applyClassAspects(type);
}

/** Puts a class's aspects, inherited ones too, on those of its methods that lack them. In a controller, on its handlers. */
export function applyClassAspects(type: Class): void {
  const templates = classAspectsOf(type);
  if (templates.length === 0) return;
  const prototype = type.prototype as Record<string, Method>;
  const names = [...methodsOf(prototype).keys()].filter((name) => !CALLED_BY_NEST.test(name));
  const handlers = names.filter((name) => isHandler(prototype[name]));

  for (const name of handlers.length > 0 ? handlers : names) {
    for (const template of templates) {
      if (usesOf(prototype[name]).some((use) => fromTemplate.get(use) === template)) continue;
      const use: AspectUse = { ...template, onRoute: false };
      fromTemplate.set(use, template);
      replaceMethod(prototype, name, (method) => weave(method, prototype, name, use));
    }
  }
}

function classAspectsOf(type: Class): readonly Template[] {
  return (Reflect.getMetadata(CLASS_ASPECTS, type) as Template[] | undefined) ?? [];
}
