import type { ModulesContainer } from '@nestjs/core';
import { moduleRefOf, type Provided } from '../nest/provider-directory.js';
import { APPLICATION, hide, type Hosted, MODULE } from '../nest/require-module.js';
import { isThenable } from '../rule/kinds.js';

const adopted = new WeakSet<object>();

/** Shows `visit` all that a factory or value provider has given, and all that it will give. */
export function forEachProduct({ wrapper }: Provided, visit: (product: unknown) => void): void {
  if (wrapper.isAlias || !wrapper.isNotMetatype) return;
  visit(wrapper.instance);
  for (const host of wrapper.getStaticTransientInstances()) visit(host?.instance);
  if (!wrapper.isFactory || (wrapper.isDependencyTreeStatic() && !wrapper.isTransient)) return;

  const factory = wrapper.metatype as (...dependencies: unknown[]) => unknown;
  const visited = (product: unknown): unknown => {
    visit(product);
    return product;
  };
  wrapper.metatype = (...dependencies: unknown[]): unknown => {
    const product = factory(...dependencies);
    return isThenable(product) ? product.then(visited) : visited(product);
  };
}

/**
 * Tells an instance its application and module, as property injection does for those that Nest builds itself.
 * A value can outlive its application, as between tests, and then goes to the next one that provides it.
 */
export function adopt(product: unknown, modules: ModulesContainer, { module }: Provided): product is object {
  if (typeof product !== 'object' || product === null || !(APPLICATION in product)) return false;
  const { [APPLICATION]: application } = product as Hosted;
  if (application === modules || (application !== undefined && !adopted.has(product))) return false;
  adopted.add(product);
  hide(product, APPLICATION, modules);
  hide(product, MODULE, moduleRefOf(module));
  return true;
}
