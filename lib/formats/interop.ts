/**
 * The function that a file of `validator` exports. Where the file has named exports too, an ES module's default import
 * is the whole CommonJS `exports` object in Node and in bundlers that follow it, and the function elsewhere.
 */
export const defaultOf = <Check>(imported: Check): Check => (imported as { default?: Check }).default ?? imported;
