import { defineHidden, type Fields } from './objects.js';

/** What one of Vue's proxies stands for. A key of that name in real data is no such sign. */
export function vueTargetOf(value: object): object | undefined {
  const { __v_raw: target } = value as Fields;
  if (!target || '__v_raw' in value) return undefined;
  const { __v_isReactive: isReactive, __v_isReadonly: isReadonly } = value as Fields;
  return isReactive === true || isReadonly === true ? (target as object) : undefined;
}

const SELF = Symbol('self');

type Marked = { readonly [SELF]?: () => object };

/** One and the same object for an object and its proxies: those of Vue, and any of an object that `identify` has seen. */
export function identityOf<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const target = vueTargetOf(value);
  if (target) return identityOf(target) as Value;
  const self = (value as Marked)[SELF]?.();
  return self && self !== value && showsChangesOf(value, self) ? (self as Value) : value;
}

/** `identityOf`, which from now on sees through any proxy of the object. Only an own property can be seen through one. */
export function identify(object: object): object {
  const self = identityOf(object);
  if (Object.isExtensible(self) && (self as Marked)[SELF]?.() !== self) defineHidden(self, SELF, () => self);
  return self;
}

/** Tells a proxy from a copy that took the mark along, and from an object that inherits it. */
function showsChangesOf(other: object, self: object): boolean {
  if (!Object.hasOwn(other, SELF)) return false;
  const probe = () => self;
  return Reflect.defineProperty(self, SELF, { value: probe })
    ? (other as Marked)[SELF] === probe
    : !Object.isExtensible(other);
}

/** `Object.is`, through proxies. */
export const areOne = (a: unknown, b: unknown): boolean => Object.is(identityOf(a), identityOf(b));
