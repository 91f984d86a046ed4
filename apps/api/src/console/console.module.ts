import fastifyStatic from '@fastify/static';
import { builtPath } from '@gavel/application';
import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { readFile } from 'node:fs/promises';
import { Settings } from '../settings';
import { ConsoleController } from './console.controller';
import { OutlineController } from './outline.controller';

/** The console may reach no other host, but for the identity provider while signing in. */
function policy({ oidc }: Settings): string {
  const provider = oidc?.client ? [oidc.issuer, oidc.client.tokenOrigin ?? oidc.issuer] : [];
  const origins = new Set(provider.map((address) => new URL(address).origin));
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "font-src 'self'",
    ["connect-src 'self'", ...origins].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

/** Serves the built console: its files, and its one page at every address that a browser may be given. */
@Module({ controllers: [ConsoleController, OutlineController] })
export class ConsoleModule implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    const headers = {
      'content-security-policy': policy(this.settings),
      'cross-origin-opener-policy': 'same-origin',
    };
    const sendPage = async (reply: FastifyReply): Promise<FastifyReply> =>
      reply
        .headers(headers)
        .type('text/html; charset=utf-8')
        .send(await readFile(builtPath('console', 'index.html')));

    // A file's name holds a hash of its content, so it can be kept for good.
    void fastify.register(fastifyStatic, {
      root: builtPath('console', 'assets'),
      prefix: '/assets/',
      decorateReply: false,
      index: false,
      immutable: true,
      maxAge: '1y',
    });
    fastify.get('/', (_, reply) => sendPage(reply));
    fastify.get('/*', (request, reply) => {
      const isPage = request.headers.accept?.includes('text/html') && !/^\/(v1|health)\b/.test(request.url);
      if (isPage) return sendPage(reply);
      reply.callNotFound();
      return reply;
    });
  }
}
