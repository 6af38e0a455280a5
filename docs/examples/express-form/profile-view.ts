import type { Errors } from 'proviso';
import { escapeHtml } from 'proviso/html';
import { DAYS, LANGUAGES, PLANS, type Profile } from './profile';
import { page, summary } from './views';

type Values = Partial<Record<keyof Profile, unknown>>;

/** How much of a date's ISO text each control takes. */
const DATE_LENGTHS: Record<string, number> = { month: 7, date: 10, 'datetime-local': 16 };

const textOf = (value: unknown, type = 'text'): string =>
  escapeHtml(value instanceof Date ? value.toISOString().slice(0, DATE_LENGTHS[type]) : `${value ?? ''}`);

const has = (value: unknown, choice: string): boolean => [value].flat().map(String).includes(choice);

const field = (name: string, label: string, control: string): string =>
  `<div class="field"><label for="${name}">${label}</label>${control}</div>`;

const input = (name: string, label: string, type: string, value: unknown): string =>
  field(name, label, `<input id="${name}" name="${name}" type="${type}" value="${textOf(value, type)}">`);

function select(name: string, label: string, choices: string[], value: unknown, multiple = ''): string {
  const options = choices.map((each) => `<option ${has(value, each) ? 'selected' : ''}>${each}</option>`);
  // A multi-select with nothing selected sends nothing, so a hidden field stands in for it.
  const hidden = multiple && `<input type="hidden" name="${name}" value="">`;
  return field(name, label, `${hidden}<select id="${name}" name="${name}" ${multiple}>${options.join('')}</select>`);
}

function ticks(name: string, label: string, type: string, choices: string[], value: unknown): string {
  const boxes = choices.map(
    (each) =>
      `<label><input name="${name}" type="${type}" value="${each}" ${has(value, each) ? 'checked' : ''}> ${each === 'true' ? 'yes' : each}</label>`,
  );
  return `<fieldset class="field"><legend>${label}</legend>${boxes.join('')}</fieldset>`;
}

/** `values` are the stored ones, or what was typed where that was refused. */
export function profilePage(stored: Partial<Profile>, errors: Errors, values: Values = stored): string {
  const photo = stored.photo && `${stored.photo.name}, ${stored.photo.size} bytes`;
  return page(
    'Your profile',
    `<form id="profile" method="post" action="/profile" enctype="multipart/form-data" novalidate>
      <div id="summary" tabindex="-1">${summary(errors)}</div>
      <input type="hidden" name="version" value="${Number(stored.version) + 1}">
      ${input('name', 'Name', 'text', values.name)}
      ${field('motto', 'Motto', `<textarea id="motto" name="motto" maxlength="20">\n${textOf(values.motto)}</textarea>`)}
      ${input('website', 'Website', 'url', values.website)}
      ${input('phone', 'Phone', 'tel', values.phone)}
      ${input('rate', 'Rate', 'number', values.rate)}
      ${input('volume', 'Volume', 'range', values.volume)}
      ${input('colour', 'Colour', 'color', values.colour ?? '#2952cc')}
      ${input('bornOn', 'Born on', 'date', values.bornOn)}
      ${input('memberSince', 'Member since', 'month', values.memberSince)}
      ${input('holidayWeek', 'Holiday week', 'week', values.holidayWeek)}
      ${input('wakesAt', 'Wakes at', 'time', values.wakesAt)}
      ${input('callAt', 'Next call (UTC)', 'datetime-local', values.callAt)}
      ${ticks('plan', 'Plan', 'radio', PLANS, values.plan)}
      ${select('seats', 'Seats', ['', '5', '10'], values.seats)}
      ${select('languages[]', 'Languages', LANGUAGES, values.languages, 'multiple')}
      ${ticks('days', 'Days', 'checkbox', DAYS, values.days)}
      ${input('luckyNumbers', 'Lucky numbers, with commas', 'search', values.luckyNumbers)}
      ${ticks('newsletter', 'Newsletter', 'checkbox', ['true'], values.newsletter)}
      ${input('address[city]', 'City', 'text', (values.address as Profile['address'])?.city)}
      ${input('photo', 'Photo', 'file', '')}
      <button>Save</button>
    </form>
    <h2>Stored</h2>
    <pre id="stored">${escapeHtml(JSON.stringify({ ...stored, photo }, null, 2))}</pre>`,
  );
}
