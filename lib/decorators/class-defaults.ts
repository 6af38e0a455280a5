import { transformInput } from '../decoding/class-transformer.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { dtoOf, type DtoDefaults } from '../metadata/dto.js';
import { Rejection } from '../run/notes.js';
import { GIVEN, type Settings } from '../run/settings.js';
import { isObject } from '../support/objects.js';
import type { ClassDefaults } from '../types/attribute-type.js';
import { coercionWithin, modeOf, type Mode } from '../types/mode.js';

export function classDefaultsOf(info: ClassInfo): ClassDefaults | undefined {
  const options = dtoOf(info)!;
  if ((options.unknown ?? options.coerce ?? options.classTransformer) === undefined) return undefined;
  return {
    options,
    applyTo: (settings) => settingsWithin(options, settings),
    modeIn: (outer, settings) => modeWithin(options, outer, settings),
    within: (type, read) => (given, run, depth, outer) => {
      if (!isObject(given)) return read(given, run, depth, outer);
      const mode = modeWithin(options, outer, run.settings);
      const transformer = !mode.isTransformed && !mode.keepsInstances && transformerWithin(options, run.settings);
      if (!transformer) return read(given, run, depth, mode);
      const input = transformInput(type, given, run, depth, transformer, mode);
      return input instanceof Rejection ? input : read(input, run, depth, { ...mode, isTransformed: true });
    },
  };
}

/** The mode inside a record whose class has defaults. */
function modeWithin({ coerce, unknown }: DtoDefaults, mode: Mode, settings: Settings): Mode {
  const { given } = settings;
  return {
    ...mode,
    coercion: given & GIVEN.coerce ? mode.coercion : coercionWithin(coerce, mode.coercion, settings),
    rejectsUnknown: given & GIVEN.unknown || !unknown ? mode.rejectsUnknown : unknown === 'reject',
  };
}

const transformerWithin = ({ classTransformer }: DtoDefaults, settings: Settings): boolean | object =>
  settings.given & GIVEN.classTransformer ? settings.classTransformer : (classTransformer ?? settings.classTransformer);

function settingsWithin(defaults: DtoDefaults, settings: Settings): Settings {
  const { coercion, rejectsUnknown } = modeWithin(defaults, modeOf(settings), settings);
  return {
    ...settings,
    coerce: coercion ?? (settings.given & GIVEN.coerce || defaults.coerce === false ? false : settings.coerce),
    unknown: rejectsUnknown ? 'reject' : 'drop',
    classTransformer: transformerWithin(defaults, settings),
  };
}
