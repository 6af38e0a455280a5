import { parse, type Errors } from 'proviso';
import { ariaAttributes, fieldErrors } from 'proviso/html';
import { EDITING, Profile } from './profile';
import { Signup } from './signup';
import { FIELDS, summary } from './views';

const byId = (id: string) => document.getElementById(id)!;

const check = (form: HTMLFormElement) =>
  form.id === 'profile' ? parse(Profile, new FormData(form), EDITING) : parse(Signup, new FormData(form));

function showAtFields(errors: Errors): void {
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
  byId('summary').innerHTML = summary(errors);
  if (form.id !== 'profile') showAtFields(errors);
  byId('summary').focus();
});
