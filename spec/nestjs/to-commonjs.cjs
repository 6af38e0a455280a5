// NestJS ships ES modules alone, and Jest's require() cannot load those on Node 20.
const { transformSync } = module.require('@swc/core');

const OPTIONS = { swcrc: false, jsc: { target: 'es2022' }, module: { type: 'commonjs' } };

exports.process = (source, filename) => transformSync(source, { ...OPTIONS, filename });
