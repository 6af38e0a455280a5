import fc from 'fast-check';
import { Errors, Presence, validate } from 'proviso';
import { errorsToXml, escapeHtml } from 'proviso/html';

describe('escapeHtml', () => {
  it.each([
    [`<a href="x" title='y'>&amp;`, '&lt;a href=&quot;x&quot; title=&#39;y&#39;&gt;&amp;amp;'],
    ['$& $1 日本 😀\n', '$&amp; $1 日本 😀\n'],
    ['\0\x0b\ud800x\udc00\uffff', '\ufffd\ufffd\ufffdx\ufffd\ufffd'],
    [undefined, ''],
    [null, ''],
    [0, '0'],
    [{ toString: () => '<' }, '&lt;'],
  ])('escapes %j', (value, html) => {
    expect(escapeHtml(value)).toBe(html);
  });

  it('never cuts text short', () => {
    expect(escapeHtml('x'.repeat(5000))).toHaveLength(5000);
  });
});

describe('errorsToXml', () => {
  class Person {
    @Presence() name;
    @Presence() email;
  }

  it('gives each error with its attribute and code', () => {
    expect(errorsToXml(validate(new Person()).errors)).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<errors>
  <error attribute="name" code="blank">Name can&#39;t be blank</error>
  <error attribute="email" code="blank">Email can&#39;t be blank</error>
</errors>
`);
  });

  it('is a whole document without errors', () => {
    expect(errorsToXml(new Errors())).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<errors>\n</errors>\n');
  });

  it('says when there are more errors than it shows', () => {
    expect(errorsToXml(validate(new Person(), { limits: { maxErrors: 1 } }).errors)).toContain(
      '<errors truncated="true">',
    );
  });

  it('refuses what is no error collection', () => {
    expect(() => errorsToXml([] as never)).toThrow('errorsToXml: give an error collection');
  });

  it('keeps any text as text, but for the characters that XML forbids', () => {
    // The Char production of XML 1.0.
    const isChar = (code) =>
      [9, 10, 13].includes(code) ||
      (code >= 0x20 && code < 0xd800) ||
      (code >= 0xe000 && code < 0xfffe) ||
      code > 0xffff;
    const allowed = (text) => [...text].map((each) => (isChar(each.codePointAt(0)) ? each : '\ufffd')).join('');
    const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
    const decode = (text) =>
      text.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => named[name] ?? String.fromCharCode(code));
    const TEXT = String.raw`((?:[^<>&"\t\n\r]|&(?:amp|lt|gt|quot|#9|#10|#13|#39);)*)`;
    const DOCUMENT = new RegExp(
      `^<\\?xml.*\n<errors>\n  <error attribute="${TEXT}" code="invalid">${TEXT}</error>\n</errors>\n$`,
    );
    const unit = fc.oneof(
      fc.constantFrom(...'<>&"\'\t\n\r\0\x1f\ufffe😀', '\ud800', '\udfff', ']]>', '&amp;', '<!--'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.string({ unit }), fc.string({ unit }), (name, text) => {
        const errors = new Errors();
        const error = errors.add(name, `Bad ${text}`);
        const [, attribute, message] = errorsToXml(errors).match(DOCUMENT);
        expect([decode(attribute), decode(message)]).toEqual([allowed(error.attribute), allowed(error.fullMessage)]);
      }),
      { seed: 6, numRuns: 300 },
    );
  });
});
