/** A JSON reviver for the tagged values of rules.jsonl. */
exports.reviverFor =
  ({ range, ref }) =>
  (_, value) => {
    if (value?.$range) return range(value.$range[0], value.$range[1], { exclusive: value.$range[2] });
    if (value?.$regexp) return new RegExp(value.$regexp[0], value.$regexp[1]);
    if (value?.$date) return new Date(value.$date);
    return value?.$ref ? ref(value.$ref) : value;
  };
