import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import express from 'express';
import { Errors, parse } from 'proviso';
import { profileRoutes } from './profile-routes';
import { Signup } from './signup';
import { formPage, welcomePage } from './views';

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'";

const bundle = buildSync({
  entryPoints: [join(__dirname, 'browser.ts')],
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  write: false,
});
const accounts = new Set(['taken@example.com']);

const app = express();
app.use((_, response, next) => {
  response.set('Content-Security-Policy', POLICY);
  next();
});
app.get('/browser.js', (_, response) => response.type('js').send(bundle.outputFiles[0]!.text));
app.get('/style.css', (_, response) => response.sendFile('style.css', { root: __dirname }));
app.get('/favicon.ico', (_, response) => response.sendStatus(204));
app.get('/', (_, response) => response.send(formPage(new Errors())));

app.post('/', express.urlencoded(), ({ body }, response) => {
  const result = parse(Signup, body ?? {}, { coerce: true, context: 'server', state: accounts });
  if (!result.valid) return response.status(422).send(formPage(result.errors, body));
  accounts.add(result.value.email);
  return response.status(201).send(welcomePage(result.value.name));
});

app.use('/profile', profileRoutes);

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`The form is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
