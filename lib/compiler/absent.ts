// Takes the place of index.ts in bundles for browsers, so that the walker does it all. A page checks too few values to
// earn back the time or the bytes, and a content security policy would report each attempt.

import type { Settings } from '../run/settings.js';
import type { Call, SettingsFor } from './call.js';

const chooser = () => (): undefined => undefined;

export { chooser as parseChooser, chooser as passTestChooser, chooser as readChooser, chooser as stepsChooser };

export const settleIfSure = (): boolean => false;

export const keptOnClasses =
  (targetOf: (spec: unknown) => { calls: KnownCalls }) =>
  (spec: unknown, base: Settings, options: object | undefined) =>
    targetOf(spec).calls.find(base, options);

export class KnownCalls {
  constructor(
    private readonly callee: unknown,
    private readonly settingsFor: SettingsFor,
  ) {}

  find(base: Settings, options: object | undefined): Call<never, unknown> {
    return { callee: this.callee, settings: this.settingsFor(base, options), hasState: false, code: undefined };
  }
}
