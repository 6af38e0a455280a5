import { Attribute, parse, Satisfies } from 'proviso';
import isISBN from 'validator/lib/isISBN';
import isStrongPassword from 'validator/lib/isStrongPassword';
import { check, codes, found, holderOf } from '../helpers';

describe("validator's other checks, through @Satisfies", () => {
  it('work inside a function that passes on the text alone', () => {
    class Book {
      @Attribute('string')
      @Satisfies((isbn: string) => isISBN(isbn, 13), { message: 'is not an ISBN' })
      isbn: string;
    }
    expect(parse(Book, { isbn: '9780306406157' }).valid).toBe(true);
    expect(parse(Book, { isbn: '9780306406158' }).errors.fullMessages()).toEqual(['Isbn is not an ISBN']);
    expect(found(parse(Book, {}))).toEqual(['isbn:invalid']);
    // The type keeps from the check what would make it throw.
    expect(found(parse(Book, { isbn: 9780306406157 }))).toEqual(['isbn:invalid_type']);
  });

  it('leave the record alone that way', () => {
    const rule = Satisfies((password: string) => isStrongPassword(password));
    const { value, valid } = check(rule, 'weak', { returnScore: true });
    expect([valid, { ...(value as object) }]).toEqual([false, { value: 'weak', returnScore: true }]);
  });

  it('never get the record for their options when passed bare', () => {
    const bare = Satisfies(isStrongPassword as never);
    expect(codes(bare, 'weak', { returnScore: true })).toEqual(['invalid']);
    expect({ ...(parse(holderOf(Attribute('string'), bare), { value: 'weak' }).value as object) }).toEqual({
      value: 'weak',
    });
    expect(
      ['9780306406157', '9780306406158', 9780306406157].map((value) => codes(Satisfies(isISBN as never), value)),
    ).toEqual([[], ['invalid'], ['invalid']]);
  });
});
