import type { Errors } from 'proviso';
import { ariaAttributes, errorSummary, escapeHtml, fieldErrors } from 'proviso/html';

export const FIELDS = [
  { name: 'name', label: 'Name', type: 'text', autocomplete: 'name' },
  { name: 'email', label: 'Email', type: 'email', autocomplete: 'email' },
  { name: 'age', label: 'Age (optional)', type: 'text', autocomplete: 'off' },
  { name: 'password', label: 'Password', type: 'password', autocomplete: 'new-password' },
  { name: 'passwordConfirmation', label: 'Password again', type: 'password', autocomplete: 'new-password' },
  { name: 'terms', label: 'I accept the terms', type: 'checkbox', autocomplete: 'off' },
];

export const summary = (errors: Errors): string =>
  errorSummary(errors, { message: false, linkTo: (error) => error.attribute });

export const page = (title: string, body: string) => `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${escapeHtml(title)}</title>
  <link rel="stylesheet" href="/style.css">
  <script type="module" src="/browser.js"></script>
  <main><h1>${escapeHtml(title)}</h1>${body}</main>
</html>`;

/** `typed` is what was sent, to be shown again. Passwords never are. */
export function formPage(errors: Errors, typed: Record<string, unknown> = {}): string {
  const fields = FIELDS.map(({ name, label, type, autocomplete }) => {
    const text = type !== 'password' && typeof typed[name] === 'string' ? typed[name] : '';
    const value = type === 'checkbox' ? `value="1" ${text && 'checked'}` : `value="${escapeHtml(text)}"`;
    return `<div class="field ${type}">
      <label for="${name}">${label}</label>
      <input id="${name}" name="${name}" type="${type}" autocomplete="${autocomplete}" ${value} ${ariaAttributes(errors, name)}>
      <div class="messages" id="${name}-messages">${fieldErrors(errors, name)}</div>
    </div>`;
  });
  return page(
    'Create your account',
    `<form method="post" action="/" novalidate>
      <div id="summary" tabindex="-1">${summary(errors)}</div>
      ${fields.join('')}
      <button>Sign up</button>
    </form>`,
  );
}

export const welcomePage = (name: string): string =>
  page(
    `Welcome, ${name}`,
    '<p>Your account is ready. <a href="/">Create another</a>, or <a href="/profile">edit a profile</a>.</p>',
  );
