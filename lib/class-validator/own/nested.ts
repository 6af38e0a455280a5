import type { AttributeInfo } from '../../attributes/attribute-info.js';
import { elementsOf, type Segment } from '../../support/collections.js';
import { misuse } from '../../support/misuse.js';
import { classOf, isInstance, isObject, type AnyClass, type Fields } from '../../support/objects.js';
import { planOf, type Plan } from '../plan.js';
import type { Run } from '../run.js';
import { EVERYTHING } from '../selection.js';
import { append, type Found } from '../tree.js';
import { Whitelist } from '../whitelist.js';

type Type = NonNullable<AttributeInfo['type']>;

/** The core checks the records under `@Nested`. This whitelists them, and refuses decorators that it would not run. */
export class NestedRecords {
  private readonly seen = new Set<object>();

  constructor(private readonly run: Run) {}

  visitAttributes({ own, info }: Plan, record: object, depth: number, found: Found): Found {
    this.seen.add(record);
    for (const { name, type } of own?.nested ?? []) {
      const where = `@Nested on ${info!.name}.${name}`;
      for (const Class of type!.classes!) this.planOf(Class, where);
      found = this.visitAt(found, record, name, (record as Fields)[name], type!, depth, where);
    }
    return found;
  }

  private planOf(Class: AnyClass, where: string): Plan {
    const plan = planOf(Class, EVERYTHING);
    if (plan.metadata.length === 0) return plan;
    return misuse(where, `${Class.name} has class-validator's decorators. Use @ValidateNested and @Type instead.`);
  }

  private visitAt(
    found: Found,
    holder: object,
    key: Segment,
    value: unknown,
    type: Type,
    depth: number,
    where: string,
  ): Found {
    const children = this.visit(value, type, depth + 1, where);
    return append(found, children && Object.assign(this.run.errorAt(holder, `${key}`, value), { children }));
  }

  private visit(value: unknown, type: Type, depth: number, where: string): Found {
    const { run } = this;
    if (type.element) {
      const { values = [], keys } = elementsOf(value) ?? {};
      if (!run.budget.admits(depth, values.length)) return undefined;
      const visitElement = (found: Found, element: unknown, index: number) =>
        this.visitAt(found, value as object, keys?.[index] ?? index, element, type.element!, depth, where);
      return values.reduce(visitElement, undefined);
    }
    if (!isObject(value) || this.seen.has(value) || !run.budget.admitsOwnRules(depth, 0)) return undefined;
    const Class =
      isInstance(value) && type.classes!.some((each) => value instanceof each)
        ? classOf(value)
        : declaredClass(type, value);
    if (!Class) return undefined;
    const plan = this.planOf(Class, where);
    const found = run.whitelist ? whitelistOf(plan, type).apply(run, value, undefined) : undefined;
    return this.visitAttributes(plan, value, depth, found);
  }
}

const declaredClass = ({ classes, discriminator, tags }: Type, plain: Fields): AnyClass | undefined => {
  if (discriminator === undefined) return classes![0];
  const tag = plain[discriminator];
  return typeof tag === 'object' ? undefined : tags!.get(String(tag));
};

const whitelistOf = ({ whitelist }: Plan, { discriminator }: Type): Whitelist =>
  discriminator === undefined ? whitelist : new Whitelist([...whitelist.declared, discriminator]);
