import { Router, type ErrorRequestHandler } from 'express';
import multer from 'multer';
import { Errors, ValidationError } from 'proviso';
import { expressParser } from 'proviso/http';
import { EDITING, Profile } from './profile';
import { profilePage } from './profile-view';

const stored: Partial<Profile> = { version: 0, name: 'Ada', plan: 'free', newsletter: true };

// multer's limit protects the server. The lower one of `@Upload` is what a person is told.
const uploads = multer({ defParamCharset: 'utf8', limits: { fileSize: 5_000_000, files: 1 } });

const showErrors: ErrorRequestHandler = (error, { body }, response, next) => {
  if (error instanceof ValidationError) response.status(422).send(profilePage(stored, error.errors, body));
  else if (error instanceof multer.MulterError) response.status(413).type('text').send(error.message);
  else next(error);
};

export const profileRoutes = Router()
  .get('/', (_, response) => response.send(profilePage(stored, new Errors())))
  .post('/', uploads.any(), expressParser({ body: Profile }, EDITING), ({ body }, response) => {
    Object.assign(stored, body);
    response.redirect(303, '/profile');
  })
  .use(showErrors);
