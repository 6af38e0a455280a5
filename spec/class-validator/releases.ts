/** The installed releases of class-validator. 0.14.0 differs from later ones in two quirks. */
export const RELEASES = ['class-validator', 'class-validator-0.14', 'class-validator-0.14.0'];

/** Loads a release with an empty storage, and the subpath on top of it. It outdates what an earlier call gave. */
export function load(release) {
  Reflect.deleteProperty(globalThis, 'classValidatorMetadataStorage');
  jest.resetModules();
  const theirs = jest.requireActual(release);
  jest.doMock('class-validator', () => theirs);
  return { theirs, ours: jest.requireActual('proviso/class-validator') };
}
