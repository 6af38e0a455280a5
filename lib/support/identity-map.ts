import { identityOf } from './proxies.js';

/** A Map in which an object and its proxies are one key. */
export class IdentityMap<Value> extends Map<unknown, Value> {
  override get(key: unknown): Value | undefined {
    return super.get(identityOf(key));
  }

  override has(key: unknown): boolean {
    return super.has(identityOf(key));
  }

  override set(key: unknown, value: Value): this {
    return super.set(identityOf(key), value);
  }

  override delete(key: unknown): boolean {
    return super.delete(identityOf(key));
  }
}
