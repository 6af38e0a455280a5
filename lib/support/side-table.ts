/** A value for each of many objects, which nothing else can see or copy. */
export interface SideTable<Value> {
  get(object: object): Value | undefined;
  set(object: object, value: Value | undefined): void;
}

/** Makes a subclass's constructor put its fields on the given object. */
class Onto {
  constructor(object: object) {
    return object;
  }
}

/**
 * Does a WeakMap's job with a private field. For the thousands of short-lived records of a query, a WeakMap costs the
 * garbage collector as much as loading them does.
 */
export function createSideTable<Value>(): SideTable<Value> {
  const ofSealed = new WeakMap<object, Value | undefined>();
  return class Table extends Onto {
    #value: Value | undefined;

    static get(object: object): Value | undefined {
      if (typeof object !== 'object' || object === null) return undefined;
      return #value in object ? object.#value : ofSealed.get(object);
    }

    static set(object: object, value: Value | undefined): void {
      if (#value in object) object.#value = value;
      else if (Object.isExtensible(object)) new Table(object).#value = value;
      else ofSealed.set(object, value);
    }
  };
}
