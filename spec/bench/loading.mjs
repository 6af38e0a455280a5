// Milliseconds to load a package, its peers included, in a fresh process.
import { createRequire } from 'node:module';

const [name, way] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const start = performance.now();
if (way === 'import') await import(name);
else require(name);
console.log(performance.now() - start);
