import { load, RELEASES } from './releases.js';

afterEach(() => jest.restoreAllMocks());

test.each([
  ['keeps its metadata in lists, as 0.13 does', { getMetadataStorage: () => ({ validationMetadatas: [] }) }],
  ['has no storage to ask for', {}],
])('a release that %s is refused in one line', (_, release) => {
  jest.resetModules();
  jest.doMock('class-validator', () => release);
  expect(() => jest.requireActual('proviso/class-validator')).toThrow(
    /^proviso\/class-validator: it needs class-validator 0.14 or 0.15, and another version is loaded.$/,
  );
});

test.each(RELEASES)('finding the quirks of %s leaves nothing in its storage', (release) => {
  const { theirs, ours } = load(release);
  expect(ours.validateSync({})).toEqual(theirs.validateSync({}));
  expect(theirs.getMetadataStorage().hasValidationMetaData).toBe(false);
});

test('enableDebugMessages warns where nothing is declared', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  load('class-validator').ours.validateSync({}, { enableDebugMessages: true });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('No validation metadata found'));
});

test.each(RELEASES)('a registered schema, which breaks %s, is not passed over in silence', (release) => {
  const { theirs, ours } = load(release);
  theirs.registerSchema({ name: 'user', properties: { name: [{ type: 'isDefined' }] } });
  expect(() => theirs.validateSync('user', {})).toThrow(TypeError);
  expect(() => ours.validateSync('user', {})).toThrow(TypeError);
});
