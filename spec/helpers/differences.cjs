/** A recorded answer as we give it: where Rails prints text that a value was to equal or differ from, we do not. */
exports.asOurs = ({ comparison = {} }, { with: others = {}, errors }) => {
  const bound = comparison.equalTo ?? comparison.otherThan;
  const text = typeof bound === 'object' ? others[bound.name] : bound;
  const shown = typeof bound === 'object' ? bound.name : '[filtered]';
  return errors?.map(([attribute, code, message]) => [
    attribute,
    code,
    typeof text === 'string' ? message.replace(/(?<=must be (equal to|other than) ).*/, shown) : message,
  ]);
};
