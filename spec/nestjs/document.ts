import SwaggerParser from '@apidevtools/swagger-parser';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { start } from './application.js';

/** The OpenAPI document, made before the application listens as a `main.ts` makes it, and held to the specification. */
export async function documentOf(controllers, options = {}) {
  let text: string;
  const prepare = (app) =>
    (text = JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build(), options)));
  const { warnings } = await start({ controllers, prepare });
  await SwaggerParser.validate(JSON.parse(text), { resolve: { external: false } });
  const { paths, components } = JSON.parse(text);
  return { paths, schemas: components.schemas, warnings };
}

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
