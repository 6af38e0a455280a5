import { Errors } from 'proviso';
import { errorsToXml } from 'proviso/html';

const errors = new Errors();
errors.add('name', 'blank');

const INSTRUCT = '<?xml version="1.0" encoding="UTF-8"?>';
const ERROR = '<error attribute="name" code="blank">Name can&#39;t be blank</error>';

it.each([
  [{ root: 'api:faults' }, `${INSTRUCT}\n<api:faults>\n  ${ERROR}\n</api:faults>\n`],
  [{ indent: 4 }, `${INSTRUCT}\n<errors>\n    ${ERROR}\n</errors>\n`],
  [{ indent: 0 }, `${INSTRUCT}<errors>${ERROR}</errors>`],
  [{ skipInstruct: true }, `<errors>\n  ${ERROR}\n</errors>\n`],
])('writes XML with %j', (options, xml) => {
  expect(errorsToXml(errors, options)).toBe(xml);
});

it.each([{ root: 'a><b' }, { root: '1st' }, { root: '' }, { indent: -1 }, { indent: '  ' }, { skip_instruct: true }])(
  'refuses %j',
  (options) => {
    expect(() => errorsToXml(errors, options as never)).toThrow(`option "${Object.keys(options)[0]}"`);
  },
);

it('serves as the callback of map', () => {
  expect([errors, errors].map(errorsToXml)).toEqual([errorsToXml(errors), errorsToXml(errors)]);
});
