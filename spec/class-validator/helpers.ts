/** The tree as `['lines.0.sku:isString']`. */
export const keysOf = (errors, parent = '') =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.keys(constraints).map((key) => `${parent}${property}:${key}`),
    ...keysOf(children, `${parent}${property}.`),
  ]);
