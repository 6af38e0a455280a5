import { SelectQueryBuilder, type DataSource } from 'typeorm';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { ManyToManySubjectBuilder } from 'typeorm/persistence/subject-builder/ManyToManySubjectBuilder.js';
import { OneToManySubjectBuilder } from 'typeorm/persistence/subject-builder/OneToManySubjectBuilder.js';
import { OneToOneInverseSideSubjectBuilder } from 'typeorm/persistence/subject-builder/OneToOneInverseSideSubjectBuilder.js';
import { EntityMetadata } from 'typeorm/metadata/EntityMetadata.js';
import { ReturningResultsEntityUpdator } from 'typeorm/query-builder/ReturningResultsEntityUpdator.js';
import { misuse } from '../support/misuse.js';
import { isFunction, type Fields } from '../support/objects.js';

/** What this folder extends, wraps or calls beyond TypeORM's documented API, and its newest documented need. */
const NEEDS: readonly [Class: { prototype: object } | undefined, ...methods: string[]][] = [
  [
    SubjectExecutor,
    'recompute',
    'executeInsertOperations',
    'executeUpdateOperations',
    'updateSpecialColumnsInPersistedEntities',
  ],
  [
    SelectQueryBuilder,
    'executeEntitiesAndRawResults',
    'getWherePredicateCondition',
    'createWhereConditionExpression',
    'createWhereExpression',
  ],
  [ReturningResultsEntityUpdator, 'insert', 'update'],
  [OneToManySubjectBuilder, 'buildForSubjectRelation'],
  [OneToOneInverseSideSubjectBuilder, 'buildForSubjectRelation'],
  [ManyToManySubjectBuilder, 'buildForSubjectRelation'],
  [EntityMetadata, 'findInheritanceMetadata'],
];

/** TypeORM does not export its version, so it is known by what it has. */
export function checkVersion(): void {
  for (const [Class, ...methods] of NEEDS) {
    const missing = methods.find((method) => !isFunction((Class?.prototype as Fields | undefined)?.[method]));
    if (missing) misuse('proviso/typeorm', `it needs TypeORM 0.3.20 or later, or 1.x. This one has no ${missing}().`);
  }
}

/** TypeORM 0.3 calls the data source `connection`. */
export function dataSourceOf(owner: object): DataSource {
  const named = owner as { readonly dataSource?: DataSource; readonly connection: DataSource };
  return named.dataSource ?? named.connection;
}
