import { classInfo } from '../../metadata/class-info.js';
import { classOf, defineField, isObject, type AnyClass } from '../../support/objects.js';
import { isDeclared } from '../classes.js';
import { ancestryOf, memoized } from '../reflection.js';

class Origin {
  constructor(readonly Source: AnyClass) {}
}

/**
 * The attributes that a class has through Nest's `PartialType`, `PickType`, `OmitType` or `IntersectionType`,
 * each with the class that declares it.
 *
 * A mapped type keeps no link to its source. But its constructor builds the source, lists that instance's own
 * properties, and copies those that it keeps. So the listing is watched during one construction, and every attribute
 * of a listed instance is given a value that says where it came from.
 */
export const mappedAttributesOf = memoized((Class: AnyClass): ReadonlyMap<string, AnyClass> => {
  const Root = ancestryOf(Class).at(-1) as new () => object;
  if (classInfo(Root).isDeclared) return new Map();
  const list = Object.getOwnPropertyNames;
  Reflect.set(Object, 'getOwnPropertyNames', (instance: object) => {
    const Source = isObject(instance) && classOf(instance);
    if (isDeclared(Source))
      for (const name of classInfo(Source).attributes) defineField(instance, name, new Origin(Source));
    return list(instance);
  });
  try {
    const copied = Object.entries(new Root());
    return new Map(copied.flatMap(([name, value]) => (value instanceof Origin ? [[name, value.Source]] : [])));
  } catch {
    // A mapped type's constructor never throws.
    return new Map();
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', list);
  }
});
