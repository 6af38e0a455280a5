import { casesOf, order, signup } from './zod-schemas.mjs';

export default casesOf(signup, order);
