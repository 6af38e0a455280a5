import type { Errors } from '../errors/errors.js';
import type { ModelError } from '../errors/model-error.js';
import { misuse } from '../support/misuse.js';
import { isString } from '../support/objects.js';
import { checkOptions, FUNCTION, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { checkErrors, TEXT } from './arguments.js';
import { attributesHtml, element, escapeHtml, list } from './escape.js';

/** Options of `fieldErrors`, which the other field helpers share. */
export interface FieldOptions {
  /** Starts the id of the messages, to keep apart two forms on one page. Give the same one to every helper. */
  readonly idPrefix?: string;
}

/** Options of `ariaAttributes`. */
export interface AriaOptions extends FieldOptions {
  /** The ids that describe the control whether or not it has errors, such as a hint's. */
  readonly describedBy?: string;
}

/** Spread it into JSX, or put it into a template string, where it prints as escaped attributes. */
export interface AriaAttributes {
  readonly 'aria-invalid'?: 'true';
  readonly 'aria-describedby'?: string;
}

/** What a replacement wrapper is told. */
export interface InvalidField {
  /** The control's markup, as it was given. */
  readonly html: string;
  /** What `fieldErrors` gives, escaped already. */
  readonly messagesHtml: string;
  /** The id that `aria-describedby` points to, for markup of your own. It needs no escaping. */
  readonly messagesId: string;
  /** Their messages are plain text: pass them through `escapeHtml`. */
  readonly errors: readonly ModelError[];
}

/** Options of `wrapField`. */
export interface WrapOptions extends FieldOptions {
  /** Gives the markup of a field that has errors, as Rails' `field_error_proc` does. */
  readonly wrapper?: (field: InvalidField) => string;
}

/** The control's `aria-invalid` and `aria-describedby`, which points to what `fieldErrors` and `wrapField` render. */
export function ariaAttributes(
  errors: Errors,
  attribute: string,
  options?: AriaOptions,
  ...surplus: []
): AriaAttributes {
  refuseSurplus('ariaAttributes', surplus);
  const field = fieldOf('ariaAttributes', errors, attribute, options, { describedBy: TEXT });
  const describedBy = [options?.describedBy, field?.messagesId].filter(Boolean).join(' ');
  const attributes = {
    ...(field && { 'aria-invalid': 'true' as const }),
    ...(describedBy && { 'aria-describedby': describedBy }),
  };
  return Object.defineProperty(attributes, 'toString', { value: () => attributesHtml(attributes) });
}

/** A list of one attribute's full messages, or `''` where it has none. */
export function fieldErrors(errors: Errors, attribute: string, options?: FieldOptions, ...surplus: []): string {
  refuseSurplus('fieldErrors', surplus);
  const field = fieldOf('fieldErrors', errors, attribute, options);
  return field ? messagesHtmlOf(field) : '';
}

/**
 * Puts a control and its messages into `<div class="field_with_errors">`, or leaves it alone where it has no errors.
 * `html` is your own markup, and is not escaped.
 * @example wrapField(errors, 'name', `<input name="name" ${ariaAttributes(errors, 'name')}>`)
 */
export function wrapField(
  errors: Errors,
  attribute: string,
  html: string,
  options?: WrapOptions,
  ...surplus: []
): string {
  refuseSurplus('wrapField', surplus);
  const field = fieldOf('wrapField', errors, attribute, options, { wrapper: FUNCTION });
  if (!isString(html)) misuse('wrapField', "give the control's markup as a string, after the attribute.");
  if (!field) return html;
  const wrapped = (options?.wrapper ?? railsWrapper)({ ...field, html, messagesHtml: messagesHtmlOf(field) });
  return isString(wrapped) ? wrapped : misuse('wrapField', 'the wrapper must return a string.');
}

type Field = Pick<InvalidField, 'errors' | 'messagesId'>;

const railsWrapper = ({ html, messagesHtml }: InvalidField) =>
  element('div', { class: 'field_with_errors' }, html + messagesHtml);

const messagesHtmlOf = ({ errors, messagesId }: Field) =>
  list(
    { id: messagesId, class: 'field_errors' },
    errors.map((error) => escapeHtml(error.fullMessage)),
  );

/** Undefined where the attribute has no errors. */
function fieldOf(
  where: string,
  errors: Errors,
  attribute: string,
  options: FieldOptions | undefined,
  moreOptions?: OptionTypes,
): Field | undefined {
  checkErrors(where, errors);
  if (!isString(attribute)) misuse(where, 'give the name of an attribute after the errors.');
  const { idPrefix } = checkOptions(where, options, { idPrefix: TEXT, ...moreOptions });
  const found = errors.where(attribute);
  const messagesId = toId(`${idPrefix ? `${idPrefix}-` : ''}${attribute}-errors`);
  return found.length > 0 ? { errors: found, messagesId } : undefined;
}

// A map's key can be any text, but a space would split the id in two. Different names keep different ids.
const toId = (name: string) => name.replace(/[^\w.[\]-]/g, (character) => `:${character.charCodeAt(0).toString(16)}:`);
