export { parseChooser, passTestChooser, readChooser, stepsChooser } from './choice.js';
export { KnownCalls } from './known-calls.js';
export { keptOnClasses } from './kept-on-classes.js';
export { settleIfSure } from './settle.js';
