/** Seeded choices, for tests that draw whole programs. A failure names its seed. */
export function diceOf(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  const chance = (probability: number) => next() < probability;
  return {
    below,
    chance,
    pick: (choices) => choices[below(choices.length)],
    some: (most: number, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index)),
    /** The entries of an object, each with the given probability. */
    part: (object, probability: number) => Object.fromEntries(Object.entries(object).filter(() => chance(probability))),
  };
}
