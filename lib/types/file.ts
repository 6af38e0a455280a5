import { wrongType } from '../errors/input-failures.js';
import { rejectUnlessNil } from '../run/reading.js';
import { isFile, isUntouched } from '../support/files.js';
import type { AttributeType, TypeCheck } from './attribute-type.js';

const check: TypeCheck = (value, run) => (isFile(value) ? value : rejectUnlessNil(run, wrongType('file'), value));

export const fileType: AttributeType = {
  name: 'file',
  expected: 'file',
  cast: (input, run, depth) => (isUntouched(input) ? undefined : check(input, run, depth)),
  check,
};
