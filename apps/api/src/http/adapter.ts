import { MAX_FILE_BYTES } from '@gavel/intake';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { type FastifyReply, type FastifyRequest, LogController } from 'fastify';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Settings } from '../settings';
import { sendProblem } from './problem';
import type { Request } from './request';

declare module 'fastify' {
  interface FastifyContextConfig {
    upload?: boolean;
  }
}

export const MAX_BODY_BYTES = 1024 * 1024;

const HEADERS = {
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
};
const API_PAGE_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

export function createAdapter(settings: Settings, log: Logger): FastifyAdapter {
  const adapter = new FastifyAdapter({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 120_000,
    trustProxy: settings.trustedProxies || false,
    routerOptions: { maxParamLength: 500 },
    frameworkErrors: (error: Error, _: FastifyRequest, reply: FastifyReply) => void sendProblem(reply, error),
  });
  const fastify = adapter.getInstance();

  // Bodies stay as bytes until the caller is known. Uploads need them so, and so does the Idempotency-Key's digest.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => {
    done(null, body);
  });
  fastify.addHook('onRoute', (route) => {
    if (route.config?.upload) route.bodyLimit = MAX_FILE_BYTES;
  });
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.headers({ ...HEADERS, 'x-request-id': request.id });
    if (request.url.startsWith('/docs')) void reply.header('content-security-policy', API_PAGE_POLICY);
    done();
  });
  // No body and no query string: either could hold a sealed bid or a customer's name.
  fastify.addHook('onResponse', (request, reply, done) => {
    const { method, url, actor } = request as Request;
    const line = {
      method,
      path: url.split('?')[0],
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
      actor: actor?.id,
    };
    request.log.info(line, 'request');
    done();
  });
  return adapter;
}
