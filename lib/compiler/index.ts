export { compilePassTest } from './passes.js';
export { compileParse, compileRead } from './read.js';
export { compileSteps } from './steps.js';
