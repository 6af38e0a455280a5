import { Attribute, Format, parse, Validate } from 'proviso';
import { found } from '../helpers';

it('cannot get round a record rule whose error is on what was sent', () => {
  class Change {
    @Attribute('string') password;
    @Attribute('string') current = '';
    @Validate() knowsCurrent({ errors }) {
      if (this.password && this.current !== 'old') errors.add('password', 'needs the current one');
    }
  }
  expect(found(parse(Change, { password: 'new' }, { partial: true }))).toEqual(['password:invalid']);
});

describe('a class with setters', () => {
  class User {
    id = 7;
    _email = 'default';
    _nick = 'same';
    @Attribute('string') login;
    @Attribute('string') @Format({ with: /@/ }) get email() {
      return this._email;
    }
    set email(email) {
      this._email = email.trim();
    }
    @Attribute('string') get nick() {
      return this._nick;
    }
    set nick(nick) {
      this._nick = nick;
    }
  }

  it('keeps in a patch what a setter stored, and nothing else', () => {
    const patch = parse(User, { nick: 'same' }, { partial: true }).orThrow();
    expect([{ ...patch }, patch.email]).toEqual([{ _nick: 'same' }, undefined]);
  });

  it('keeps nothing from a setter that only leaves out', () => {
    expect(parse(User, { login: 'a', email: 'bad' }, { only: 'login' }).orThrow().email).toBeUndefined();
  });

  it('keeps in a patch no field that merely holds the same value as a setter got', () => {
    class Order {
      shipping = 5;
      held = 5;
      @Attribute('integer') get pin() {
        return this.held;
      }
      set pin(pin) {
        this.held = pin;
      }
    }
    expect({ ...parse(Order, { pin: 5 }, { partial: true }).orThrow() }).toStrictEqual({ held: 5 });
  });
});
