// Takes the place of sentences.ts in bundles for browsers: a page words too few errors to earn back the bytes.

const nothing = (): undefined => undefined;

export { nothing as recall, nothing as remember };
