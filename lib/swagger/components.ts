import { classParts, type PropertySchema } from '../json-schema/class-schema.js';
import { type Definition, Definitions, safeName } from '../json-schema/definitions.js';
import { toOpenApi } from '../json-schema/open-api.js';
import { essentialView, keyOfView, type Style, type View, viewOf } from '../json-schema/view.js';
import { API_PROPERTY, copySwaggerMetadata, forPartial, isHidden } from '../mapped-types/swagger-metadata.js';
import type { JsonSchema } from '../rule/json-schema.js';
import { type Class, type Fields, obtain } from '../rule/kinds.js';
import type { ForeignOptions, ValidateOptions } from '../rule/options.js';
import { API, overwrite, ownWritten, written } from './metadata.js';
import { propertyOptions, writtenOptions } from './property-options.js';

const FOLDER = '#/components/schemas/';

/** What an application's options mean for its schemas. */
export interface Defaults extends Pick<ValidateOptions, 'unknown'> {
  readonly foreign: ForeignOptions;
  readonly canonical: boolean;
}

/**
 * The classes that Swagger is to turn into components. A class itself gets the schema of its plain use, so that a
 * response of that class finds the same. Other groups, or `partial`, get a class made for them.
 */
export class Components {
  private readonly definitions = new Definitions((type, view) => this.suggestName(type, view));
  private readonly models = new Map<string, Class>();
  private readonly references = new Map<Class, Set<Class>>();

  constructor(private readonly defaults: Defaults) {}

  viewOf(options: ValidateOptions = {}): View {
    const { unknown, foreign } = this.defaults;
    return viewOf({
      ...options,
      unknown: options.unknown ?? unknown,
      groups: options.groups ?? foreign.groups,
    });
  }

  /** A style that describes each class that it refers to, and adds it to `used`. */
  styleFor(used: Set<Class>, fromText = false): Style {
    const { canonical, foreign } = this.defaults;
    const refTo = (type: Class, view: View): string => {
      const ref = this.describe(type, view);
      used.add(this.modelAt(ref));
      return ref;
    };
    return { canonical, foreign, fromText, openApi: true, refTo };
  }

  /** Gives the `$ref` of a class. */
  describe(type: Class, view: View): string {
    const definition = this.definitions.obtain(type, view);
    const ref = FOLDER + definition.name;
    if (!this.models.has(ref)) {
      const model = this.isPlainUse(type, definition.view) ? type : variantOf(definition);
      this.models.set(ref, model);
      this.write(definition, model);
    }
    return ref;
  }

  /** Gives the `$ref` of a schema that is no class's. */
  constant(name: string, schema: JsonSchema, used: Set<Class>): string {
    const model = obtain(this.models, name, () => {
      const made = emptyClass(this.definitions.claim(name));
      overwrite(API.schema, [schema], made);
      return made;
    });
    used.add(model);
    return FOLDER + model.name;
  }

  /** These classes and all that they refer to. */
  withReferences(used: ReadonlySet<Class>): Class[] {
    const all = new Set(used);
    for (const model of all) this.references.get(model)?.forEach((other) => all.add(other));
    return [...all];
  }

  optionsFor(type: Class, property: PropertySchema, partial: boolean): Fields {
    return propertyOptions(type, property, partial, (ref) => this.modelAt(ref));
  }

  private modelAt(ref: string): Class {
    return this.models.get(ref) as Class;
  }

  private write({ name, type, view }: Definition, model: Class): void {
    const used = obtain(this.references, model, () => new Set<Class>());
    const { properties, whole } = classParts(type, view, this.styleFor(used));
    const options = new Map<string, Fields>();
    for (const property of properties)
      options.set(property.key, this.optionsFor(type, property, view.partial));
    for (const key of written<string[]>(API_PROPERTY.keys, type.prototype as object)?.map((each) =>
      each.slice(1),
    ) ?? []) {
      const theirs = writtenOptions(type, key) ?? {};
      if (!options.has(key)) options.set(key, view.partial ? forPartial(theirs) : theirs);
    }

    const prototype = model.prototype as object;
    const keys = [...options.keys()].filter((key) => !isHidden(type, key));
    overwrite(
      API_PROPERTY.keys,
      keys.map((key) => `:${key}`),
      prototype,
    );
    for (const key of keys) {
      overwrite(API_PROPERTY.options, options.get(key), prototype, key);
      // Beside a combination, Swagger keeps only the type and items that count as given.
      const given = Object.entries(options.get(key) ?? {}).filter(([, value]) => value !== Object);
      overwrite(
        API_PROPERTY.explicitOptions,
        given.map(([option]) => option),
        prototype,
        key,
      );
    }
    overwrite(API.schema, [{ ...toOpenApi(whole), ...apiSchemaOf(type), name }], model);
  }

  private isPlainUse(type: Class, view: View): boolean {
    return keyOfView(view) === keyOfView(essentialView(type, this.viewOf()));
  }

  private suggestName(type: Class, view: View): string {
    const name = apiSchemaOf(type)?.name ?? type.name;
    if (this.isPlainUse(type, view)) return name;
    const differs = view.rejectsUnknown !== this.viewOf().rejectsUnknown;
    const traits = [
      ...(view.selection.typesOnly ? ['unchecked'] : view.groups),
      view.partial && 'partial',
      differs && (view.rejectsUnknown ? 'closed' : 'open'),
      view.tag,
    ].filter(Boolean);
    return safeName([name, ...(traits.length > 0 ? traits : ['variant'])].join('_'));
  }
}

function apiSchemaOf(type: Class): { name?: string } | undefined {
  return ownWritten<{ name?: string }[]>(API.schema, type)?.at(-1);
}

function variantOf({ name, type, view }: Definition): Class {
  const variant = emptyClass(name);
  copySwaggerMetadata(variant, { sources: [type], takes: () => true, partial: view.partial });
  return variant;
}

function emptyClass(name: string): Class {
  return Object.defineProperty(class {}, 'name', { value: name });
}
