/** A seeded source, so that the same input can be made twice. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    chance: (share) => next() < share,
    pick: (list) => list[below(list.length)],
    some: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

/** Settles after so many turns of the microtask queue, on which the order of async messages depends. */
export function after(turns, value) {
  let promise = Promise.resolve(value);
  for (let turn = 0; turn < turns; turn++) promise = promise.then((same) => same);
  return promise;
}
