import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { byDatabase, KIND } from './database';

const KEY = randomBytes(32);

/** Gives another text each time. */
export const encrypted = {
  to(text) {
    if (text === null || text === undefined) return text;
    const iv = randomBytes(16);
    return Buffer.concat([iv, createCipheriv('aes-256-ctr', KEY, iv).update(text)]).toString('base64');
  },
  from(stored) {
    if (!stored) return stored;
    const bytes = Buffer.from(stored, 'base64');
    return createDecipheriv('aes-256-ctr', KEY, bytes.subarray(0, 16)).update(bytes.subarray(16)).toString();
  },
};

export class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  add(cents: number) {
    this.#cents += cents;
  }
}

class Email {
  constructor(public address: string) {}
}

const through = (to, from) => ({ to: (value) => value && to(value), from: (stored) => stored && from(stored) });

export const TIME = byDatabase({ postgres: 'timestamptz', mariadb: 'datetime', sqlite: 'datetime' });
const JSON_TYPE = byDatabase({ postgres: 'jsonb', mariadb: 'json', sqlite: 'simple-json' });

interface ColumnType {
  options: object;
  /** A value of the type, another for each number from 1 on. */
  valueOf(n: number): unknown;
  /** What a loaded value is compared by. */
  show?(value): unknown;
  /** Changes the value in place to that of the number. */
  edit?(value, n: number): unknown;
}

const ON_POSTGRES: Record<string, ColumnType> = {
  array: {
    options: { type: 'text', array: true },
    valueOf: (n) => ['a', `${n}`],
    edit: (list, n) => (list[1] = `${n}`),
  },
  interval: {
    options: { type: 'interval' },
    valueOf: (n) => `${n} days`,
    show: (value) => value.days ?? parseInt(value),
  },
  point: {
    options: { type: 'point' },
    valueOf: (n) => `(${n},2)`,
    show: (value) => value.x ?? parseInt(value.slice(1)),
  },
  range: { options: { type: 'int4range' }, valueOf: (n) => `[0,${n})` },
};

const ON_MARIADB: Record<string, ColumnType> = {
  set: { options: { type: 'set', enum: ['a', 'b', 'c'] }, valueOf: (n) => [['a'], ['a', 'b'], ['c']][n % 3] },
};

export const COLUMN_TYPES: Record<string, ColumnType> = {
  text: { options: { type: 'text' }, valueOf: (n) => `text ${n}` },
  integer: { options: { type: 'integer' }, valueOf: (n) => n },
  boolean: { options: { type: Boolean }, valueOf: (n) => n % 2 === 0 },
  decimal: { options: { type: 'decimal', precision: 12, scale: 2 }, valueOf: (n) => `${n}.5`, show: Number },
  bigint: { options: { type: 'bigint' }, valueOf: (n) => n, show: String },
  choice: { options: { type: 'simple-enum', enum: ['a', 'b', 'c'] }, valueOf: (n) => 'abc'[n % 3] },
  day: { options: { type: 'date' }, valueOf: (n) => `${2000 + n}-02-03` },
  moment: {
    options: { type: TIME },
    valueOf: (n) => new Date(1e12 + n * 1000),
    show: Number,
    edit: (date, n) => date.setTime(1e12 + n * 1000),
  },
  json: { options: { type: JSON_TYPE }, valueOf: (n) => ({ b: 1, a: [{ n }] }), edit: (json, n) => (json.a[0].n = n) },
  words: { options: { type: 'simple-array' }, valueOf: (n) => ['a', `${n}`], edit: (list, n) => (list[1] = `${n}`) },
  bytes: {
    options: { type: byDatabase({ postgres: 'bytea', mariadb: 'blob', sqlite: 'blob' }) },
    valueOf: (n) => Buffer.from([0, n % 256]),
    show: (bytes) => [...bytes],
    edit: (bytes, n) => (bytes[1] = n % 256),
  },
  secret: { options: { type: 'text', transformer: encrypted }, valueOf: (n) => `secret ${n}` },
  money: {
    options: {
      type: 'integer',
      transformer: through(
        ({ cents }) => cents,
        (cents) => new Money(cents),
      ),
    },
    valueOf: (n) => new Money(n),
    show: ({ cents }) => cents,
    edit: (money, n) => money.add(n - money.cents),
  },
  secretObject: {
    options: {
      type: 'text',
      transformer: [
        through(
          ({ address }) => address,
          (address) => new Email(address),
        ),
        encrypted,
      ],
    },
    valueOf: (n) => new Email(`${n}@example.com`),
    edit: (email, n) => (email.address = `${n}@example.com`),
  },
  lookup: {
    options: {
      type: 'text',
      transformer: through(
        (map) => JSON.stringify([...map]),
        (text) => new Map(JSON.parse(text)),
      ),
    },
    valueOf: (n) => new Map([['n', n]]),
    edit: (map, n) => map.set('n', n),
  },
  ...(KIND === 'postgres' && ON_POSTGRES),
  ...(KIND === 'mariadb' && ON_MARIADB),
};

export const shown = (name, value) => (value === null ? null : (COLUMN_TYPES[name]?.show?.(value) ?? value));

/** Gives the class a nullable column of each type. */
export function addColumns(Column, Class) {
  for (const [name, { options }] of Object.entries(COLUMN_TYPES))
    Column({ ...options, nullable: true })(Class.prototype, name);
}
