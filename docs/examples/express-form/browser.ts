import { parse, type Errors } from 'proviso';
import { ariaAttributes, fieldErrors } from 'proviso/html';
import { Signup } from './signup';
import { FIELDS, summary } from './views';

const byId = (id: string) => document.getElementById(id)!;

// proviso falls back by itself where code may not be generated; `compile: false` spares the policy's report.
const check = (form: HTMLFormElement) => parse(Signup, new FormData(form), { compile: false });

function show(errors: Errors): void {
  byId('summary').innerHTML = summary(errors);
  for (const { name } of FIELDS) {
    const aria = ariaAttributes(errors, name);
    for (const key of ['aria-invalid', 'aria-describedby'] as const) {
      if (aria[key]) byId(name).setAttribute(key, aria[key]);
      else byId(name).removeAttribute(key);
    }
    byId(`${name}-messages`).innerHTML = fieldErrors(errors, name);
  }
}

const form = document.querySelector('form');

form?.addEventListener('submit', (event) => {
  const { valid, errors } = check(form);
  if (valid) return;
  event.preventDefault();
  show(errors);
  byId('summary').focus();
});
