// Takes the place of index.ts in bundles for browsers, so that the walker does it all. A page checks too few values to
// earn back the time or the bytes, and a content security policy would report each attempt.

const nothing = (): undefined => undefined;

export { nothing as compileParse, nothing as compilePassTest, nothing as compileRead, nothing as compileSteps };
