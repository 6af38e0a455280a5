import { once } from 'node:events';
import { abort, Attribute, BeforeValidation, I18n, Length, Nested, Numericality, Presence, Satisfies } from 'proviso';
import type { RequestState } from 'proviso/http';
import { tick } from '../helpers';

export class Address {
  @Presence() city: string;
}

export class Signup {
  @Presence() @Satisfies(async (name) => (await tick(name === 'slow' ? 30 : 0), name !== 'taken')) name: string;
  @Length({ minimum: 8, allowNil: true }) password: string;
  @Attribute('integer') age: number;
  @Nested(() => [Address]) addresses: Address[];
  @Length({ maximum: 3, strict: true }) internalCode: string;
  @Attribute('string', { input: false }) invitedBy: string;

  @BeforeValidation() note({ state }) {
    if (this.name === 'halt') abort();
    this.invitedBy = (state as RequestState<string>)?.user;
  }
}

export class Search {
  @Attribute('integer') @Numericality({ greaterThan: 0 }) page = 1;
  @Attribute(['string']) tags: string[];
}

export class Path {
  @Attribute('integer') id: number;
}

export const i18n = new I18n({ de: { errors: { messages: { blank: 'fehlt', invalid: 'ist ungültig' } } } });

/** A handler's answer, which shows what it was given. */
export const echo = (value) => ({ isA: value.constructor.name, ...value });

export const BODY_LIMIT = 10_000;

/** A client for a server that is listening, or about to, on 127.0.0.1. */
export async function clientOf(server) {
  if (!server.listening) await once(server, 'listening');
  const send = async (path, init?) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
    const [text, type] = [await response.text(), response.headers.get('content-type')?.split(';')[0]];
    return { status: response.status, type, text, body: type?.endsWith('json') ? JSON.parse(text) : undefined };
  };
  return {
    get: send,
    post: (path, body, headers = {}) =>
      send(path, {
        method: 'POST',
        body: typeof body === 'string' || body instanceof URLSearchParams ? body : JSON.stringify(body),
        headers: { ...(!(body instanceof URLSearchParams) && { 'content-type': 'application/json' }), ...headers },
      }),
    close() {
      server.closeAllConnections();
      return once(server.close(), 'close');
    },
  };
}

/** `['/name:blank']` */
export const pointed = ({ body }) => body.errors.map(({ pointer, code }) => `${pointer}:${code}`);
