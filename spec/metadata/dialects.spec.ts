import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@swc/core';
import { buildSync } from 'esbuild';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const fixture = (name) => readFileSync(join(ROOT, 'spec/fixtures/dialects', name), 'utf8');

/** Bundles the program with lib/, and runs it in a process of its own. */
function run(contents, loader, options = {}) {
  const stdin = { contents, loader, resolveDir: ROOT };
  const alias = { proviso: join(ROOT, 'lib/index.ts') };
  const { outputFiles } = buildSync({
    stdin,
    alias,
    bundle: true,
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'error',
    ...options,
  });
  return execFileSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' });
}

const withTsc = (source, compilerOptions) =>
  run(
    ts.transpileModule(source, {
      compilerOptions: { target: 'es2022', module: 'es2022', strict: true, ...compilerOptions },
    }).outputText,
    'js',
  );

const withEsbuild = (source, compilerOptions) => run(source, 'ts', { minify: true, tsconfigRaw: { compilerOptions } });

it.each([
  ['tsc, legacy', withTsc, { experimentalDecorators: true }],
  ['tsc, legacy, with metadata', withTsc, { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ['tsc, legacy, fields assigned', withTsc, { experimentalDecorators: true, useDefineForClassFields: false }],
  ['tsc, standard', withTsc, {}],
  ['esbuild, minified, legacy', withEsbuild, { experimentalDecorators: true }],
  ['esbuild, minified, standard', withEsbuild, {}],
])('prints the same under %s', (_, compileAndRun, options) => {
  expect(compileAndRun(fixture('sample.ts'), options)).toBe(fixture('sample.txt'));
});

it.each([true, false])(
  'treats an accessor as a getter, and leaves its default out of a patch (legacy: %p)',
  (experimentalDecorators) => {
    const source = `
    import { Attribute, parse, Presence, validate } from 'proviso';
    class User {
      @Attribute('string') @Presence() accessor role = '';
      @Attribute('string') @Presence() name = '';
    }
    console.log(validate(new User()).errors.fullMessages().join(), parse(User, { role: 'a', name: 'b' }).orThrow().role, parse(User, {}, { partial: true }).orThrow().role);`;
    expect(withTsc(source, { experimentalDecorators })).toBe("Name can't be blank,Role can't be blank a undefined\n");
  },
);

describe.each([
  ['tsc', withTsc],
  ['esbuild', withEsbuild],
])('standard decorators under %s', (_, compileAndRun) => {
  it('reach #private methods, and refuse what they cannot reach', () => {
    const source = `
      import { BeforeValidation, Confirmation, Presence, Validate, validate } from 'proviso';
      class Parent {
        @BeforeValidation() #note({ errors }) { errors.addToBase('Parent'); }
        @Validate() #check({ errors }) { errors.addToBase('Rule'); }
      }
      class Child extends Parent { @BeforeValidation() #note({ errors }) { errors.addToBase('Child'); } }
      console.log(validate(new Child()).errors.fullMessages().join());
      for (const declare of [() => class { @Presence() #pin; }, () => class { @Presence() static url; }, () => class { @Presence name; }, () => class { @Validate check() {} }, () => class { @BeforeValidation tidy() {} }, () => class { @Confirmation pin; }]) {
        try { declare(); } catch (error) { console.log(error.name, error.message); }
      }`;
    expect(compileAndRun(source, {}).trim().split('\n')).toEqual([
      'Parent,Child,Rule',
      expect.stringMatching(/^DefinitionError @Presence on #pin: a #private member cannot be reached\. Use a getter/),
      expect.stringMatching(/^DefinitionError @Presence on url: the member is static/),
      expect.stringMatching(/^DefinitionError @Presence: write it, with its parentheses/),
      expect.stringMatching(/^DefinitionError @Validate: write it/),
      expect.stringMatching(/^DefinitionError @BeforeValidation: write it/),
      expect.stringMatching(/^DefinitionError @Confirmation: write it/),
    ]);
  });
});

it('names the setting to change under the withdrawn proposal that Turbopack falls back on', () => {
  const source = `
    import { ModelName, Presence } from 'proviso';
    for (const declare of [() => { class A { @Presence() name; } }, () => { @ModelName('B') class B {} }]) {
      try { declare(); } catch (error) { console.log(error.message); }
    }`;
  const { code } = transformSync(source, {
    jsc: { parser: { syntax: 'ecmascript', decorators: true }, transform: { decoratorVersion: '2021-12' } },
  });
  expect(run(code, 'js').trim().split('\n')).toEqual(
    ['@Presence', '@ModelName'].map((title) => `${title}: set "experimentalDecorators": true in tsconfig.json.`),
  );
});

it('leaves no unhandled rejection behind an AsyncRuleError', () => {
  const source = `
    import { BeforeValidation, decorate, Inclusion, Presence, Satisfies, Validate, validate } from 'proviso';
    const fail = () => Promise.reject(new Error('late'));
    const declarations = [[{ a: [Satisfies(fail)] }], [{ a: [Presence({ if: fail })] }], [{ a: [Inclusion({ in: fail })] }], [{}, [Validate(fail)]], [{}, [BeforeValidation(fail)]]];
    for (const args of declarations) try { validate(new (decorate(class {}, ...args))()); } catch (error) { console.log(error.name); }
    setTimeout(() => console.log('alive'), 10);`;
  expect(run(source, 'js')).toBe(`${'AsyncRuleError\n'.repeat(5)}alive\n`);
});
