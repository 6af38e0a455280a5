export { typeormStore, type TypeormStore, type TypeormStoreOptions } from './store.js';
