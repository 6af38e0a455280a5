import { Attribute, Comparison, Confirmation, Exclusion, Format, Length, parse, recordOf, ref } from 'proviso';
import { Each, Presence } from 'proviso';
import { problemDetails } from 'proviso/http';
import { holderOf } from '../helpers';
import { Address } from './fixtures';

const Scores = holderOf(Attribute(recordOf(['integer']), { from: 'all_scores' }));
const problemOf = (spec, input, options?) => problemDetails(parse(spec, input, options).errors);

describe('problemDetails', () => {
  it('lists each error with a pointer, a code and its messages', () => {
    expect(problemOf([Address], [{}])).toEqual({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      errors: [
        {
          pointer: '/0/city',
          code: 'blank',
          message: "can't be blank",
          fullMessage: expect.stringMatching(/city can't be blank/i),
          details: {},
        },
      ],
    });
  });

  it("points with the input's own keys, escaped", () => {
    const { errors } = problemOf(Scores, { all_scores: { 'a/b~1': [1, 'x'], '': ['x'] } });
    expect(errors.map(({ pointer }) => pointer)).toEqual(['/all_scores/a~1b~01/1', '/all_scores//0']);
  });

  it('takes members of your choosing', () => {
    const chosen = { status: 409, type: '/problems/x', title: 'No', detail: 'Try again.', instance: '/requests/1' };
    expect(problemDetails(parse(Address, {}).errors, chosen)).toMatchObject(chosen);
  });

  it('says where errors are left out', () => {
    const input = { all_scores: { a: ['x', 'x', 'x'] } };
    expect(problemOf(Scores, input, { limits: { maxErrors: 2 } })).toMatchObject({ errors: [{}, {}], truncated: true });
  });

  it('does not repeat a long key a thousand times', () => {
    const problem = problemOf(Scores, { all_scores: { ['k'.repeat(50_000)]: Array(900).fill('x') } });
    expect(problem.truncated).toBe(true);
    expect(JSON.stringify(problem).length).toBeLessThan(200_000);
  });

  it('does not repeat a long message a thousand times', () => {
    const Tags = holderOf(Attribute(['string'], { from: 'tags' }), Each(Presence({ message: 'm'.repeat(1000) })));
    const problem = problemOf(Tags, { tags: Array(900).fill('') });
    expect(problem.truncated).toBe(true);
    expect(JSON.stringify(problem).length).toBeLessThan(120_000);
  });

  it('lists a thousand ordinary errors in full', () => {
    const problem = problemOf([Address], Array(1000).fill({}));
    expect([problem.errors.length, problem.truncated]).toEqual([1000, undefined]);
  });

  it('never shows a rejected password', () => {
    class Account {
      @Attribute() oldPassword: string;
      @Length({ minimum: 12 })
      @Format({ with: /[A-Z]/ })
      @Exclusion({ in: ['hunter2'] })
      @Comparison({ otherThan: ref('oldPassword') })
      @Confirmation()
      password: string;
    }
    const inputs = [
      { oldPassword: 'hunter2', password: 'hunter2', passwordConfirmation: 'hunter2!', stray: 'hunter2' },
      { password: ['hunter2'] },
      'hunter2',
    ];
    const problems = inputs.map((input) => problemOf(Account, input, { unknown: 'reject' }));
    expect(problems.map(({ errors }) => errors.length)).toEqual([6, 1, 1]);
    expect(JSON.stringify(problems)).not.toContain('hunter2');
  });

  it('refuses misuse', () => {
    const result = parse(Address, {});
    expect(() => problemDetails(result as never)).toThrow(/give an error collection/);
    expect(() => problemDetails(result.errors, { code: 400 } as never)).toThrow(/unknown option "code"/);
  });
});
