// npm start               checks a good and a bad signup, and shows a strict failure
// npm start -- FILE.json  checks your own; exits 1 if it is invalid, and 2 if it cannot be read
// npm start -- FILE.csv   imports a signup from each row, or prints the bad rows by their lines; exits likewise
import { join, resolve } from 'node:path';
import { parse, StrictValidationFailed, validate } from 'proviso';
import { importCsv } from './import-csv';
import { readJson } from './read-json';
import { UnreadableFile } from './read-text';
import { Signup } from './signup';

function check(title: string, path: string): Signup | undefined {
  const result = parse(Signup, readJson(path), { context: 'create', unknown: 'reject' });
  if (result.valid) {
    const { name, email, addresses } = result.value;
    console.log(
      `${title}: valid\n  ${name} <${email}>${addresses.map(({ street, city }) => `, ${street} in ${city}`).join('')}`,
    );
    return result.value;
  }
  console.log(`${title}: invalid`);
  for (const message of result.errors.fullMessages()) console.log(`  ${message}`);
  return undefined;
}

/** Domain code: a bad token is a bug, not something a user could correct, so its rule throws. */
function replaceToken(signup: Signup, token: string): void {
  signup.token = token;
  validate(signup).orThrow();
}

function demonstrate(): void {
  const signup = check('A good signup', join(__dirname, 'good.json'))!;
  check('A bad signup', join(__dirname, 'bad.json'));
  try {
    replaceToken(signup, 'too-short');
  } catch (error) {
    if (!(error instanceof StrictValidationFailed)) throw error;
    console.log(`A strict failure in domain code:\n  ${error.name}: ${error.message}`);
  }
}

function checkFile(file: string): number {
  try {
    // npm runs scripts in the package's folder, wherever it was called from.
    const path = resolve(process.env.INIT_CWD ?? '.', file);
    return (/\.[ct]sv$/i.test(file) ? importCsv : check)(file, path) ? 0 : 1;
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    console.error(`Cannot read ${file}: ${error.message}.`);
    return 2;
  }
}

const files = process.argv.slice(2);
if (files.length === 0) demonstrate();
else process.exitCode = Math.max(...files.map(checkFile));
