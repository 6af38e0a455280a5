import { Attribute, decorate, Nested, parse, Presence, Satisfies, validate } from 'proviso';
import { build, holderOf } from '../helpers';

it('refuses a nested class that lacks a type, though no input reaches it', () => {
  const Child = decorate(class Child {}, { name: [Presence()] });
  expect(() => parse(holderOf(Nested(() => Child)), {})).toThrow('Child.name: parse needs its type');
});

it('refuses an `only` that names no attribute in validate', () => {
  expect(() => validate(build(holderOf(Attribute('string'))), { only: 'valeu' })).toThrow('"only" names "valeu"');
});

it('names the calls that can wait for a promise', () => {
  const Holder = holderOf(Satisfies(async () => true));
  expect(() => validate(build(Holder))).toThrow('Use validateAsync or parseAsync.');
});
