export { negotiateLocale } from './accept-language.js';
export { expressErrorHandler, expressParser } from './express.js';
export { fastifyParser } from './fastify.js';
export { honoParser } from './hono.js';
export { problemDetails, type ProblemDetails, type ProblemOptions } from './problem-details.js';
export type { RequestOptions, RequestParts, RequestState } from './request-parser.js';
