import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decorate, validate } from 'proviso';

export const readRecorded = (name, revive?) =>
  readFileSync(join(__dirname, '../fixtures/rails', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line, revive));

export const build = (Class, attributes = {}) => Object.assign(new Class(), attributes);

/** `['name:blank']` */
export const found = ({ errors }) => [...errors].map(({ attribute, code }) => `${attribute}:${code}`);

/** A class with the given decorators on its `value`. */
export const holderOf = (...decorators) => decorate(class Holder {}, { value: decorators });

export const check = (decorators, value, others = {}, options?) =>
  validate(build(holderOf(...[decorators].flat()), { value, ...others }), options);

/** The codes that one value gets. */
export const codes = (decorators, value, others?, options?) =>
  [...check(decorators, value, others, options).errors].map(({ code }) => code);

export const tick = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** For `describe.each`: generated code and the walker. */
export const PATHS = [{ compile: true }, { compile: false }];
