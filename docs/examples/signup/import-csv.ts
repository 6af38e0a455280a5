import { parse } from 'proviso';
import { readCsv } from './read-csv';
import { Signup } from './signup';

/** Prints the file's signups, or else each bad row by its line. Tells whether all were good. */
export function importCsv(title: string, path: string): boolean {
  const { rows, lines } = readCsv(path);
  const result = parse([Signup], rows, { coerce: true, context: 'import', unknown: 'reject' });
  if (result.valid) {
    console.log(`${title}: ${result.value.length} imported`);
    for (const signup of result.value) console.log(`  ${describe(signup)}`);
    return true;
  }
  console.log(`${title}: invalid, so nothing was imported`);
  for (const {
    path: [row, ...column],
    message,
  } of result.errors) {
    const where = typeof row === 'number' ? `line ${lines[row]}: ${column.join('.')}` : 'The file';
    console.log(`  ${where} ${message}`);
  }
  if (result.errors.truncated) console.log('  and more');
  return false;
}

const describe = ({ name, email, age, joinedOn, newsletter }: Signup): string =>
  [
    `${name} <${email}>`,
    age,
    joinedOn && `joined ${joinedOn.toISOString().slice(0, 10)}`,
    newsletter ? 'newsletter' : 'no newsletter',
  ]
    .filter(Boolean)
    .join(', ');
