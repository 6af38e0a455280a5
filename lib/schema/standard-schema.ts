import { settingsLayer, type EngineOptions } from '../engine/engine-options.js';
import { PARSE_OPTIONS, parseSettings } from '../engine/parse-options.js';
import type { Parsed } from '../engine/parse.js';
import type { Result } from '../engine/result.js';
import { runParse } from '../engine/run-parse.js';
import type { ModelErrorJson } from '../errors/model-error.js';
import { dtoOptionsOf } from '../metadata/dto.js';
import type { Settings } from '../run/settings.js';
import { andThen, type MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isArray, isClass, isFunction, isObject } from '../support/objects.js';
import { BOOLEAN, oneOf, type Exact } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { NestedSpec } from '../types/type-spec.js';
import type { JsonSchema } from './fragments.js';
import type { ExactInputFor, InputFor } from './input-types.js';
import { documentOf, type JsonSchemaOptions } from './json-schema.js';
import { checkSpec } from './spec.js';

/** Options of `schemaOf`: those of `parse`, an `engine`, and `normalized` for the JSON Schema. */
export interface SchemaOptions extends EngineOptions, Pick<JsonSchemaOptions, 'normalized'> {
  /**
   * For a `@Dto` class: makes the schema's input type the class's data as it is declared, and not with every key optional.
   * The compiler cannot see a class's `keys`, so where it has one of the two styles, name that in place of `true`.
   */
  readonly exactInput?: boolean | 'snake_case' | 'kebab-case';
}

interface CallOptions {
  /** Options of `parse`, for this call alone. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type Answer<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly ModelErrorJson[] };

type Convert = (options: CallOptions & { readonly target: string }) => JsonSchema;

/** A Standard Schema and Standard JSON Schema, version 1. */
export interface Schema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'proviso';
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    readonly validate: (value: unknown, options?: CallOptions) => Answer<Output> | Promise<Answer<Output>>;
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert };
  };
}

type InputOf<Spec, Options> = Options extends { readonly exactInput: infer Style extends true | string }
  ? ExactInputFor<Parsed<Spec, Options>, Style>
  : InputFor<Parsed<Spec>>;

/** Keys that are none of ours pass, since a later version of the standard may add some. */
function libraryOptionsOf(call: CallOptions | undefined): CallOptions['libraryOptions'] {
  const misplaced = isObject(call) ? Object.keys(call).find((key) => Object.hasOwn(PARSE_OPTIONS, key)) : undefined;
  if (misplaced) misuse('schemaOf', `unknown option "${misplaced}". Give it as { libraryOptions: { ${misplaced} } }.`);
  return call?.libraryOptions;
}

/** What a schema was made from, for integrations that run it with settings of their own. */
export const origins = new WeakMap<object, { spec: NestedSpec; layer: (base?: Settings) => Settings }>();

/**
 * Makes a class usable wherever a Standard Schema is. It answers at once unless a rule gives a promise.
 * @example useForm({ resolver: standardSchemaResolver(schemaOf(Signup, { context: 'create' })) })
 */
export function schemaOf<const Spec extends NestedSpec, const Options extends SchemaOptions = Record<never, never>>(
  spec: Spec,
  options?: Exact<Options, SchemaOptions>,
  ...surplus: []
): Schema<InputOf<Spec, Options>, Parsed<Spec, Options>> {
  refuseSurplus('schemaOf', surplus);
  checkSpec('schemaOf', spec);
  const layer = settingsLayer('schemaOf', options, {
    normalized: BOOLEAN,
    exactInput: oneOf(true, false, 'snake_case', 'kebab-case'),
  });
  const settings = layer();
  if (options?.exactInput) checkExactInput(spec, options.exactInput);
  const settingsFor = (call: CallOptions | undefined) =>
    parseSettings(settings, libraryOptionsOf(call), 'schemaOf libraryOptions');
  const converter =
    (side: 'input' | 'output'): Convert =>
    (call) =>
      documentOf('schemaOf', spec, call?.target, {
        settings: settingsFor(call),
        side,
        normalized: options?.normalized,
      });
  const schema: Schema<never> = {
    '~standard': {
      version: 1,
      vendor: 'proviso',
      validate: (value, call) =>
        andThen(parseForReport<never>(spec, value, settingsFor(call)), (result): Answer<never> =>
          result.valid ? { value: result.value } : { issues: result.errors.toJSON() },
        ),
      jsonSchema: { input: converter('input'), output: converter('output') },
    },
  };
  origins.set(schema, { spec, layer });
  return schema;
}

/** A run that was halted without a reason has no error, and a form with no errors counts as valid. So it gets one. */
export const parseForReport = <Value>(spec: unknown, input: unknown, settings: Settings): MaybePromise<Result<Value>> =>
  andThen(runParse<Value>(spec, input, settings, undefined), (result) => {
    if (!result.valid && result.errors.isEmpty) result.errors.addToBase('invalid');
    return result;
  });

/** The type must be true of the class. Those nested in it may not be defined yet, and are taken to be alike. */
function checkExactInput(spec: unknown, style: true | string): void {
  if (isArray(spec)) return checkExactInput(spec[0], style);
  if (!isClass(spec)) return;
  const dto = dtoOptionsOf(spec) ?? misuse('schemaOf', `"exactInput" is for a @Dto class, which ${spec.name} is not.`);
  if (isFunction(dto.keys))
    misuse('schemaOf', `no type can follow the "keys" function of ${spec.name}. Leave "exactInput" out.`);
  if ((dto.keys ?? true) !== style)
    misuse('schemaOf', `for ${spec.name}, give exactInput: ${JSON.stringify(dto.keys ?? true)}.`);
}
