import { classModelOf, usesOwnRules } from '../../model/class-model.js';
import { lineageOf } from '../../model/lineage.js';
import { hasRules } from '../../model/shape.js';
import { classesIn } from '../../model/value-model.js';
import { RulesConfigError } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';

interface InputField {
  readonly name: string;
  typeFn(): unknown;
}

type InputMetadata = { readonly properties?: readonly InputField[] } | undefined;

/** What @nestjs/graphql keeps on the global object. It is complete once the schema is built. */
interface TypeStorage {
  getInputTypeMetadataByTarget(type: object): InputMetadata;
  getArgumentsMetadataByTarget(type: object): InputMetadata;
}

/** A field without rules is kept, so the rules of an input nested in one would be skipped. */
export function refuseUncheckedInputs(argumentTypes: readonly unknown[]): void {
  const reached = new Set(argumentTypes.flat(Infinity));
  for (const type of reached) {
    for (const field of fieldsOf(type)) {
      const [nested] = [field.typeFn()].flat(Infinity);
      reached.add(nested);
      if (!hasRules(nested) || !usesOwnRules(nested) || cascades(type as Class, field.name)) continue;
      throw new RulesConfigError(
        `${(type as Class).name}.${field.name}: nothing would check the rules of ${nested.name}. Add @Valid(() => ${nested.name}).`,
      );
    }
  }
}

function fieldsOf(type: unknown): InputField[] {
  const storage = (globalThis as { GqlTypeMetadataStorage?: TypeStorage }).GqlTypeMetadataStorage;
  return lineageOf(type).flatMap(
    (each) =>
      (storage?.getInputTypeMetadataByTarget(each) ?? storage?.getArgumentsMetadataByTarget(each))
        ?.properties ?? [],
  );
}

function cascades(type: Class, key: string): boolean {
  const property = hasRules(type)
    ? classModelOf(type).properties.find(({ field }) => field.key === key)
    : undefined;
  return classesIn(property?.value).length > 0;
}
