export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Gives `wrapper` the name, length and metadata of the method that it stands in for. */
export function standIn(method: Method, wrapper: Method): Method {
  for (const key of Reflect.getOwnMetadataKeys(method)) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, method), wrapper);
  }
  return Object.defineProperties(Object.assign(wrapper, method), {
    name: { value: method.name },
    length: { value: method.length },
  });
}

/** The prototypes of a class and its parents, nearest first. */
export function prototypesOf(prototype: object | null): object[] {
  if (prototype === null || prototype === Object.prototype) return [];
  return [prototype, ...prototypesOf(Object.getPrototypeOf(prototype) as object | null)];
}

/** The methods of a class, each with the prototype that holds it. */
export function methodsOf(prototype: object): Map<string, object> {
  const methods = new Map<string, object>();
  for (const holder of prototypesOf(prototype).reverse()) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      const isMethod = typeof Object.getOwnPropertyDescriptor(holder, name)?.value === 'function';
      if (isMethod && name !== 'constructor') methods.set(name, holder);
      else methods.delete(name);
    }
  }
  return methods;
}

/** Gives `holder` a method of its own in place of the one that it has or inherits. */
export function replaceMethod(holder: object, name: string, wrap: (method: Method) => Method): Method {
  const value = wrap((holder as Record<string, Method>)[name]);
  Object.defineProperty(holder, name, { value, writable: true, configurable: true });
  return value;
}
