import * as z from 'zod';
import { casesOf, order, signup } from './zod-schemas.mjs';

export default casesOf(z.compile(signup), z.compile(order));
