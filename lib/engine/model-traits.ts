import { type ClassModel, reachableModels } from '../model/class-model.js';
import { classesIn, type ValueModel } from '../model/value-model.js';
import { allNodes } from '../rule/nodes.js';
import { takesContext } from './emit-rule.js';

/** Whether it, or anything nested in it, has rules that are built when code is generated, and may show mistakes only then. */
export function hasJudges(model: ValueModel): boolean {
  const values = reachableModels(classesIn(model)).flatMap(({ properties, whole }) => [
    whole,
    ...properties.map(({ value }) => value),
  ]);
  return [model, ...values].some(({ rules }) =>
    [...allNodes(rules)].some(({ behaviour }) => behaviour.kind === 'judge'),
  );
}

/** Its properties are scalars, and their tests look at nothing but the value. */
export function isFlat({ properties }: ClassModel): boolean {
  return properties.every(
    ({ value: { shape, rules } }) =>
      shape.kind === 'scalar' &&
      rules.every(({ behaviour }) => {
        if (behaviour.kind !== 'test') return behaviour.kind === 'marker';
        const test = typeof behaviour.test === 'function' ? behaviour.test : behaviour.test[shape.type];
        return test !== undefined && !takesContext(test);
      }),
  );
}
