import type { Options } from './options.js';

const THEIRS = `always dismissDefaultMessages enableDebugMessages forbidNonWhitelisted forbidUnknownValues groups
  skipMissingProperties skipNullProperties skipUndefinedProperties stopAtFirstError strictGroups validationError whitelist`;
const OURS = 'i18n limits locale onWarnings resolve state store';
/** Nest's pipes hand on some of their own options. */
const NESTS = 'items optional separator transformerPackage validatorPackage';

const settled = new Set([THEIRS, OURS, NESTS].flatMap((names) => names.split(/\s+/)));

/** Once for each name. class-validator passes over an unknown option, so to throw would break an application that moves. */
export function warnOfUnknown(options: Options): void {
  for (const key in options) {
    if (settled.has(key)) continue;
    settled.add(key);
    console.warn(`proviso/class-validator: unknown option "${key}" has no effect. Correct it or leave it out.`);
  }
}
