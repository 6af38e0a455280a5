export { ProvisoModule, type ProvisoAsyncOptions } from './module.js';
export { ProvisoPipe, unchecked, type ProvisoOptions } from './pipe.js';
