import { attempt, readText } from './read-text';

export function readJson(path: string): unknown {
  const text = readText(path);
  return attempt(
    () => JSON.parse(text),
    (error) => `it is not valid JSON (${error.message.replace(/\s+/g, ' ')})`,
  );
}
