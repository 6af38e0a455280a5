import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { Errors } from 'proviso';
import { ariaAttributes, escapeHtml, fieldErrors, wrapField } from 'proviso/html';

const errors = new Errors();
errors.add('name', 'blank');
errors.add('name', 'is <b>bold</b>');
errors.add('lines[3].sku', 'taken');

const MESSAGES =
  '<ul id="name-errors" class="field_errors"><li>Name can&#39;t be blank</li><li>Name is &lt;b&gt;bold&lt;/b&gt;</li></ul>';

describe('fieldErrors', () => {
  it("lists one attribute's messages, escaped", () => {
    expect(fieldErrors(errors, 'name')).toBe(MESSAGES);
    expect(fieldErrors(errors, 'lines[3].sku')).toContain('<li>Lines #4 sku has already been taken</li>');
    expect(fieldErrors(errors, 'email')).toBe('');
  });
});

describe('wrapField', () => {
  it('wraps a control that has errors, and no other', () => {
    expect(wrapField(errors, 'name', '<input>')).toBe(`<div class="field_with_errors"><input>${MESSAGES}</div>`);
    expect(wrapField(errors, 'email', '<input>', { wrapper: () => 'wrapped' })).toBe('<input>');
  });

  it('takes another wrapper', () => {
    const wrapper = ({ html, messagesId, errors }) =>
      `${html}<small id="${messagesId}">${escapeHtml(errors[1].message)}</small>`;
    expect(wrapField(errors, 'name', '<input>', { wrapper, idPrefix: 'signup' })).toBe(
      '<input><small id="signup-name-errors">is &lt;b&gt;bold&lt;/b&gt;</small>',
    );
    expect(wrapField(errors, 'name', '<input>', { wrapper: (field) => field.messagesHtml })).toBe(MESSAGES);
  });
});

describe('ariaAttributes', () => {
  it('marks a control that has errors, and no other', () => {
    expect(ariaAttributes(errors, 'name')).toEqual({ 'aria-invalid': 'true', 'aria-describedby': 'name-errors' });
    expect(Object.keys(ariaAttributes(errors, 'email'))).toEqual([]);
  });

  it('keeps a hint in either case', () => {
    expect(ariaAttributes(errors, 'name', { describedBy: 'hint' })['aria-describedby']).toBe('hint name-errors');
    expect(ariaAttributes(errors, 'email', { describedBy: 'hint' })).toEqual({ 'aria-describedby': 'hint' });
  });

  it('prints as escaped attributes', () => {
    expect(`${ariaAttributes(errors, 'name', { describedBy: '"' })}`).toBe(
      'aria-invalid="true" aria-describedby="&quot; name-errors"',
    );
    expect(`${ariaAttributes(errors, 'email')}`).toBe('');
  });

  it('spreads into React', () => {
    expect(renderToStaticMarkup(createElement('input', { ...ariaAttributes(errors, 'name') }))).toBe(
      '<input aria-invalid="true" aria-describedby="name-errors"/>',
    );
  });

  it('points to the messages with one id, which differs for every attribute', () => {
    const odd = new Errors();
    const names = ['a b', 'a-b', 'a_b', 'a.b', 'a:20:b', 'tags["x. <y>"]', 'größe', 'lines[0].sku'].map(
      (name) => odd.add(name).attribute,
    );
    const ids = names.map((name) => ariaAttributes(odd, name, { idPrefix: 'my form' })['aria-describedby']);
    expect(new Set(ids).size).toBe(names.length);
    ids.forEach((id, index) => {
      expect(id).toMatch(/^[^\s"'<>&]+$/);
      expect(fieldErrors(odd, names[index], { idPrefix: 'my form' })).toContain(`<ul id="${id}"`);
    });
  });
});

it.each([
  [() => fieldErrors({} as never, 'name'), 'fieldErrors: give an error collection'],
  [() => ariaAttributes(errors, undefined), 'ariaAttributes: give the name of an attribute'],
  [() => ariaAttributes(errors, 'email', { prefix: 'a' } as never), 'unknown option "prefix"'],
  [() => wrapField(errors, 'email', undefined), "give the control's markup"],
  [() => wrapField(errors, 'name', '', { wrapper: () => undefined }), 'the wrapper must return a string'],
])('refuses misuse %#', (call, message) => {
  expect(call).toThrow(message);
});
