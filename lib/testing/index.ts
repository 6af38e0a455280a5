export { lintModel, type ModelLike } from './lint-model.js';
export type { ProvisoMatchers } from './matcher-types.js';
export { matchers } from './matchers.js';
export { storeConformance, type StoreUnderTest } from './store-conformance.js';
export type { ConformanceModels } from './store-models.js';
export type { MatcherOptions } from './trial.js';
export { validateValue, validateValueAsync, type ValueOptions } from './validate-value.js';
