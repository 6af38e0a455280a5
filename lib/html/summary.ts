import { Errors } from '../errors/errors.js';
import type { ModelError } from '../errors/model-error.js';
import { I18n, phrasebookOf } from '../messages/i18n.js';
import { say } from '../messages/phrase.js';
import { fill, parseTemplate, PlainSlots } from '../messages/template.js';
import { checkOptions, FUNCTION, oneOf, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { checkErrors, TEXT, TEXT_OR_FALSE } from './arguments.js';
import { english } from './english.js';
import { element, escapeHtml, list } from './escape.js';

const HEADER_TAGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'p', 'div', 'strong'] as const;

/** Options of `errorSummary`. All text is escaped. */
export interface SummaryOptions {
  /** In place of `errors.template.header`; may use `%{count}` and `%{model}`. `false` leaves it out. */
  readonly header?: string | false;
  /** `h2` by default. */
  readonly headerTag?: (typeof HEADER_TAGS)[number];
  /** In place of `errors.template.body`, the line above the list. `false` leaves it out. */
  readonly message?: string | false;
  /** What `%{model}` shows, in place of the name of the class. */
  readonly model?: string;
  /** `error_explanation` by default; `false` for none. */
  readonly id?: string | false;
  /** `error_explanation` by default; `false` for none. */
  readonly class?: string | false;
  /** Gives the id of an error's control, which makes its message a link to it. */
  readonly linkTo?: (error: ModelError) => string | undefined;
}

const OPTIONS: OptionTypes = {
  header: TEXT_OR_FALSE,
  headerTag: /* @__PURE__ */ oneOf(...HEADER_TAGS),
  message: TEXT_OR_FALSE,
  model: TEXT,
  id: TEXT_OR_FALSE,
  class: TEXT_OR_FALSE,
  linkTo: FUNCTION,
};

const RAILS_NAME = 'error_explanation';

let builtIn: I18n | undefined;

/**
 * The box above a form: "2 errors prohibited this account from being saved" and the full messages, in the locale of
 * the run. Gives `''` where there are no errors.
 */
export function errorSummary(errors: Errors, options?: SummaryOptions, ...surplus: []): string {
  refuseSurplus('errorSummary', surplus);
  checkErrors('errorSummary', errors);
  const given = checkOptions('errorSummary', options, OPTIONS);
  if (errors.isEmpty) return '';
  const { info, voice } = Errors.ownerOf(errors);
  const phrasebook = phrasebookOf(voice);
  const slots = new PlainSlots({ count: errors.size, model: given.model ?? phrasebook.modelLabel(info, false) });

  const catalogued = (name: string) => {
    const keys = [`activemodel.errors.template.${name}`, `errors.template.${name}`];
    return say([...phrasebook.all(keys), ...(builtIn ??= new I18n({ en: english })).phrasebook().all(keys)], slots);
  };
  const line = (tag: string, name: string, template: string | false | undefined) => {
    const text = template === undefined ? catalogued(name) : template && fill(parseTemplate(template), slots);
    return text ? element(tag, {}, escapeHtml(text)) : '';
  };
  const item = (error: ModelError) => {
    const target = given.linkTo?.(error);
    const html = escapeHtml(error.fullMessage);
    return target ? element('a', { href: `#${target}` }, html) : html;
  };

  return element(
    'div',
    { id: given.id ?? RAILS_NAME, class: given.class ?? RAILS_NAME, role: 'alert' },
    line(given.headerTag ?? 'h2', 'header', given.header) +
      line('p', 'body', given.message) +
      list({}, [...errors].map(item)),
  );
}
