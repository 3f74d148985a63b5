import { lineageOf } from '../model/lineage.js';
import type { Class, Fields } from '../rule/kinds.js';
import type { Projection } from './projection.js';

/** Where @nestjs/swagger keeps what `@ApiProperty` and `@ApiHideProperty` say. */
export const API_PROPERTY = {
  keys: 'swagger/apiModelPropertiesArray',
  options: 'swagger/apiModelProperties',
  explicitOptions: 'swagger/apiModelPropertyExplicitOptions',
  hidden: 'swagger/apiModelPropertyHidden',
};

/** The static method that Swagger's compiler plugin adds to a class. */
const PLUGIN_METHOD = '_OPENAPI_METADATA_FACTORY';

type PluginMetadata = Record<string, Fields>;

/** The properties with `@ApiProperty`. */
export function documentedKeys(type: Class): string[] {
  const keys = Reflect.getMetadata(API_PROPERTY.keys, type.prototype as object) as string[] | undefined;
  return (keys ?? []).map((key) => key.slice(1));
}

/** What the compiler plugin says of each member of a class and its parents. */
export function pluginMetadataOf(type: Class): PluginMetadata {
  const found = lineageOf(type)
    .filter((ancestor) => Object.hasOwn(ancestor, PLUGIN_METHOD))
    .map((ancestor) => (ancestor as unknown as Record<string, () => PluginMetadata>)[PLUGIN_METHOD]());
  return Object.assign({}, ...found) as PluginMetadata;
}

/** `@ApiHideProperty` holds until a subclass documents the property anew. */
export function isHidden(type: Class, key: string): boolean {
  const has = (metadata: string, { prototype }: Class): boolean =>
    Reflect.hasOwnMetadata(metadata, prototype as object, key);
  const nearest = lineageOf(type).findLast(
    (ancestor) => has(API_PROPERTY.hidden, ancestor) || has(API_PROPERTY.options, ancestor),
  );
  return nearest !== undefined && has(API_PROPERTY.hidden, nearest);
}

/** Carries over `@ApiProperty`, `@ApiHideProperty` and what the compiler plugin has found. */
export function copySwaggerMetadata(target: Class, { sources, takes, partial }: Projection): void {
  const prototype = target.prototype as object;
  const adapt = (options: Fields): Fields => (partial ? forPartial(options) : { ...options });

  for (const source of sources) {
    for (const key of documentedKeys(source).filter(takes)) {
      if (documentedKeys(target).includes(key)) continue;
      const read = (metadata: string): unknown =>
        Reflect.getMetadata(metadata, source.prototype as object, key);
      Reflect.defineMetadata(
        API_PROPERTY.options,
        adapt(read(API_PROPERTY.options) as Fields),
        prototype,
        key,
      );
      Reflect.defineMetadata(
        API_PROPERTY.explicitOptions,
        read(API_PROPERTY.explicitOptions),
        prototype,
        key,
      );
      const keys = [...documentedKeys(target), key].map((each) => `:${each}`);
      Reflect.defineMetadata(API_PROPERTY.keys, keys, prototype);
    }
  }

  // Read when asked: with SWC, the plugin's findings are loaded only after the classes.
  const fromPlugin = (): PluginMetadata =>
    Object.fromEntries(
      [...sources].reverse().flatMap((source) =>
        Object.entries(pluginMetadataOf(source))
          .filter(([key]) => takes(key) && !isHidden(source, key))
          .map(([key, options]) => [key, adapt(options)]),
      ),
    );
  Object.defineProperty(target, PLUGIN_METHOD, { value: fromPlugin, writable: true, configurable: true });
}

/** The options of `@ApiProperty` for a property that may be left out and then has no default. */
export function forPartial({ default: _, ...options }: Fields): Fields {
  // On an inline object, `required` lists that object's own properties.
  return { ...options, [Array.isArray(options.required) ? 'selfRequired' : 'required']: false };
}

/** A hidden property stays hidden. */
export function copyHiding(source: Class, target: Class, key: string): void {
  if (isHidden(source, key))
    Reflect.defineMetadata(API_PROPERTY.hidden, true, target.prototype as object, key);
}
