/** A mistake in a declaration or a call, never in the data. The message says where it is and how to mend it. */
export class DefinitionError extends Error {
  override readonly name = 'DefinitionError';
}

/** A synchronous run met a promise, whose verdict it could not wait for. */
export class AsyncRuleError extends Error {
  override readonly name = 'AsyncRuleError';
}

export function misuse(where: string, problem: string): never {
  throw new DefinitionError(`${where}: ${problem}`);
}
