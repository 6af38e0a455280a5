export { ProvisoModule, type ProvisoAsyncOptions } from './module.js';
export { Documented } from './openapi/documented.js';
export type { ProvisoOptions } from './options.js';
export { parseAs, unchecked } from './parameter-pipes.js';
export { ProvisoPipe } from './pipe.js';
