import { Errors, I18n, Label } from 'proviso';
import 'proviso/formats';
import { englishTree } from '../../lib/messages/english';

class Order {
  @Label('PO number') purchaseOrder;
}

const cases = Object.entries(englishTree().errors.messages).flatMap(([code, entry]) => [
  ...[0, 1, 2, 1n].map((count) => [code, { count }]),
  ...Object.keys(typeof entry === 'string' ? {} : entry).map((expected) => [code, { expected }]),
]);

it('says the same without an I18n as with an empty one', () => {
  const sayAll = (options) => {
    const errors = new Errors(new Order(), options);
    for (const attribute of ['purchaseOrder', 'authorId', 'lines[1].unitPrice', 'base']) {
      for (const [code, details] of [...cases, ['no_such_code', {}]]) errors.add(attribute, code, details);
    }
    return errors.fullMessages();
  };
  expect(sayAll({})).toEqual(sayAll({ i18n: new I18n() }));
  expect(sayAll({})).toContain('PO number is too short (minimum is 1 character)');
});
