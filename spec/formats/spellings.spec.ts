import { CreditCard, Iban, Phone, PostalCode } from 'proviso/formats';
import { check } from '../helpers';

const passes = (rule, text) => check(rule, text).valid;

describe.each([
  ['Phone', () => Phone(), '+44 20 7946-0000'],
  ['a mobile Phone', () => Phone({ mobileIn: 'GB' }), '07700 900-123'],
  ['CreditCard', () => CreditCard(), '4111 1111-1111 1111'],
  ['Iban', () => Iban(), 'DE89 3704-0044 0532 0130 00'],
  ['PostalCode', () => PostalCode(), '12 34-56'],
])('%s, pasted', (_, rule, text) => {
  it.each([...'\u00a0\u2007\u2009\u202f\u3000'].map(escape))('takes the space %s', (space) => {
    expect(passes(rule(), text.replaceAll(' ', unescape(space)))).toBe(true);
  });

  it.each([...'\u2010\u2011\u2012\u2013\u2014\u2212\uff0d'].map(escape))('takes the hyphen %s', (hyphen) => {
    expect(passes(rule(), text.replaceAll('-', unescape(hyphen)))).toBe(true);
  });

  it('takes direction marks around it', () => {
    const marked = [`\u202a${text}\u202c`, `\u202d${text}\u202c`, `\u200e${text}\u200f`, `\u2066${text}\u2069`];
    expect(marked.filter((each) => !passes(rule(), each))).toEqual([]);
  });

  it('refuses a mark that reverses it', () => {
    expect(passes(rule(), `\u202e${text}\u202c`)).toBe(false);
  });

  it('refuses marks alone', () => {
    expect(passes(rule(), '\u200e\u200f')).toBe(false);
  });

  it('refuses digits of another script', () => {
    expect(passes(rule(), text.replace(/\d$/, '\uff10'))).toBe(false);
  });
});

it.each([
  ['(+44) 7700 900123', true],
  ['(+44)7700900123', true],
  ['(+44 7700) 900123', true],
  ['+44 (0)7700 900123', true],
  ['(+44) (0) 7700 900123', true],
  ['+44 7700 \u2013 900123', true],
  ['(+44 7700 900123', false],
  ['+(+44) 7700 900123', false],
  ['44 (+7700) 900123', false],
])('finds the phone number %j valid: %j', (text, valid) => {
  expect([passes(Phone(), text), passes(Phone({ mobileIn: 'GB' }), text)]).toEqual([valid, valid]);
});

const PROVIDERS = ['amex', 'dinersclub', 'discover', 'jcb', 'mastercard', 'unionpay', 'visa'] as const;

/** Pads the prefix with zeros, and ends it with its check digit. */
function cardOf(prefix: string, length: number) {
  const body = prefix.padEnd(length - 1, '0');
  const doubled = [...body].reverse().map((digit, index) => (index % 2 ? +digit : +'0246813579'[+digit]));
  return body + ((10 - (doubled.reduce((sum, each) => sum + each) % 10)) % 10);
}

it.each([
  ['3056930009020004', ['dinersclub']],
  ['36227206271667', ['dinersclub']],
  [cardOf('3095', 14), ['dinersclub']],
  [cardOf('39', 19), ['dinersclub']],
  ['6205500000000000004', ['unionpay']],
  [cardOf('81', 17), ['unionpay']],
  [cardOf('644', 16), ['discover']],
  [cardOf('6011', 19), ['discover']],
  [cardOf('3528', 19), ['jcb']],
  [cardOf('2720', 16), ['mastercard']],
  [cardOf('4', 19), ['visa']],
  [cardOf('2721', 16), []],
  [cardOf('92221', 17), []],
  [cardOf('37', 16), []],
  [cardOf('62', 20), []],
  ['6205500000000000005', []],
])('knows the card %s as %j', (number, providers) => {
  expect(PROVIDERS.filter((provider) => passes(CreditCard({ provider }), number))).toEqual(providers);
});

describe.each([
  ['GB', ['E1 6AN', 'e16an', 'SW1A\u00a01AA', 'GIR 0AA'], ['E1', 'SW1A', 'SW1A ', 'E1 6', 'E1 6A']],
  ['JE', ['JE2 3AB'], ['JE2']],
  ['IE', ['D02AF30', 'D02 AF30', 'd6w1234'], ['D02', 'D02AF3', 'D02 AF_0', 'DO2 AF30']],
  ['US', ['20500', '20500-0003', '205000003'], ['2050', '20500-']],
  ['PR', ['009011234'], ['20500']],
  ['JP', ['100-0001', '1000001'], ['100']],
  ['PL', ['00-950', '00950'], ['00-95']],
  ['PT', ['1000-001', '1000001'], ['1000']],
  ['IN', ['110001', '110 001'], ['110', '010001']],
  ['FR', ['75001', '97500', '98800'], ['96000', '00100']],
  ['LI', ['9498'], ['9499']],
  ['NP', ['44600'], ['977']],
  ['AD', ['AD500', 'ad 500'], ['AD50']],
  ['AZ', ['AZ 1000', '1000'], ['AZ100']],
  ['HT', ['HT 6110', '6110'], ['HT611']],
  ['LT', ['LT-01100', '01100'], ['LV-01100']],
  ['LU', ['L-1111', '1111'], ['L-111']],
  ['LV', ['lv-1050', '1050'], ['LV-105']],
])('a postal code in %s', (country, good, bad) => {
  it.each(good)('may be %j', (text) => expect(passes(PostalCode({ country }), text)).toBe(true));
  it.each(bad)('may not be %j', (text) => expect(passes(PostalCode({ country }), text)).toBe(false));
});
