import { abort } from '../callbacks/abort.js';
import { After, Around, type Next } from '../callbacks/decorators.js';
import type { Declaration } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, declareWith, type Use } from '../metadata/decorator.js';
import { isPersisted } from '../model/persisted.js';
import { misuse } from '../support/misuse.js';
import { isObject, NONE, toList, type Fields } from '../support/objects.js';
import { checkOptions, NAMES } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { StaleRecord } from './exceptions.js';
import { runLoadCallbacks } from './load-callbacks.js';
import { Operation, operationOf } from './operation.js';
import type { TouchAttributes } from './options.js';
import { markLoaded } from './record-state.js';
import type { Related } from './store.js';
import type { TouchDeclaration } from './touched.js';
import { withCurrentTransaction } from './transactions.js';

/** One relation of the record that an operation is about. */
class Relation {
  readonly operation: Operation;

  constructor(
    private readonly record: object,
    private readonly name: string,
    run: object,
    where: string,
  ) {
    this.operation = operationOf(run) ?? misuse(where, 'it needs a store. Run this event through a Persistence.');
  }

  /** The database says which rows are related. An instance that the record holds stands for its row. */
  async load(): Promise<Related> {
    const { record, name } = this;
    const { store, settingsForRelated } = this.operation;
    if (!isPersisted(record)) return { records: NONE, holdsKey: false };
    const { records, holdsKey } = await withCurrentTransaction(store, (handle) => store.related(record, name, handle));
    // Not through a getter, which on a lazy relation would send a query.
    const held = toList<unknown>(Object.getOwnPropertyDescriptor(record as Fields, name)?.value)
      .filter(isObject)
      .filter(isPersisted);
    const instances = new Map<string | undefined, object>(held.map((each) => [store.identify(each), each]));
    for (const loaded of records) {
      const row = store.identify(loaded);
      if (instances.has(row)) continue;
      instances.set(row, loaded);
      markLoaded(store, loaded);
      await runLoadCallbacks(loaded, settingsForRelated);
    }
    return { records: records.map((loaded) => instances.get(store.identify(loaded))!), holdsKey };
  }

  /** If one of them refuses, so does the record, with the same reason. */
  async apply(verb: 'destroy' | 'touch', records: readonly object[], attributes: readonly string[] = NONE) {
    const { store, settingsForRelated } = this.operation;
    for (const record of new Map(records.map((each) => [store.identify(each), each])).values()) {
      // A callback may have destroyed it since it was loaded.
      if (!isPersisted(record)) continue;
      const operation = new Operation(store, verb, record, settingsForRelated);
      await (verb === 'touch' ? operation.touch(attributes, true) : operation.destroy());
      if (operation.refusal instanceof StaleRecord) throw this.operation.refusedBy(operation.refusal);
      if (operation.halted) abort(operation.errors.fullMessages()[0]);
    }
  }
}

/** Declares callbacks of the class at the place of the property, which decides their order among the others. */
function declareCallbacks(
  use: Use,
  callbacks: (relationOf: (record: unknown, run: object) => Relation) => Decorator[],
): Declaration[] {
  const name = attributeOf(use);
  const onClass: Use = { ...use, kind: 'class' };
  return callbacks((record, run) => new Relation(record as object, name, run, use.where)).flatMap((callback) =>
    declareWith(callback, onClass),
  );
}

/**
 * On a relation: destroying the record destroys the related ones, each with its own callbacks.
 * If one of them halts, nothing is destroyed.
 * @example \@Dependent('destroy') \@OneToMany(() => Comment, (comment) => comment.post) comments!: Comment[];
 */
export const Dependent = (action: 'destroy', ...surplus: []): Decorator =>
  createDecorator('@Dependent', (use) => {
    refuseSurplus(use.where, surplus);
    if (action !== 'destroy') misuse(use.where, "say what becomes of the related records: 'destroy'.");
    return declareCallbacks(use, (relationOf) => [
      Around('destroy', async (record: unknown, next: Next, run: object) => {
        const relation = relationOf(record, run);
        const { records, holdsKey } = await relation.load();
        if (!holdsKey) await relation.apply('destroy', records);
        if ((await next()) && holdsKey) await relation.apply('destroy', records);
      }),
    ]);
  });

/**
 * On a relation: creating, changing, touching or destroying the record touches the related one.
 * A record that moves to another parent touches both.
 * @example \@Touch() \@ManyToOne(() => Post) post!: Post;
 */
export const Touch = (options?: TouchAttributes, ...surplus: []): Decorator =>
  createDecorator('@Touch', (use) => {
    refuseSurplus(use.where, surplus);
    const attributes = toList(checkOptions(use.where, options, { attributes: NAMES }).attributes);
    const declaration: TouchDeclaration = { kind: 'touch', relation: attributeOf(use) };
    const callbacks = declareCallbacks(use, (relationOf) => {
      const touchAround = async (record: unknown, next: Next, run: object) => {
        const relation = relationOf(record, run);
        const former = await relation.load();
        if (!(await next()) || !relation.operation.hasChangedRow) return;
        await relation.apply('touch', [...former.records, ...(await relation.load()).records], attributes);
      };
      const touchAfter = async (record: unknown, run: object) => {
        const relation = relationOf(record, run);
        await relation.apply('touch', (await relation.load()).records, attributes);
      };
      return [Around('save', touchAround), Around('destroy', touchAround), After('touch', touchAfter)];
    });
    return [declaration, ...callbacks];
  });
