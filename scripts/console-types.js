// Writes the console's types from the OpenAPI document, so that a changed route fails its type check.
const fs = require('node:fs');
const { NestFactory } = require('@nestjs/core');
const { FastifyAdapter } = require('@nestjs/platform-fastify');
const { default: openapiTS, astToString } = require('openapi-typescript');
const { ApiModule } = require('../dist/apps/api/src/api.module');
const { openApiDocument } = require('../dist/apps/api/src/http/openapi');

async function main() {
  // A preview has the routes but makes no provider, so it needs no store. The demo has every route.
  const app = await NestFactory.create(ApiModule.with({ demo: true }, {}, {}), new FastifyAdapter(), {
    preview: true,
    logger: ['error'],
  });
  const document = JSON.parse(JSON.stringify(openApiDocument(app)));
  const types = await openapiTS(document, { defaultNonNullable: false, silent: true });
  fs.writeFileSync('dist/openapi.d.ts', astToString(types));
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
