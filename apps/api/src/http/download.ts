import type { Download } from '@gavel/application';
import { DOCUMENT_POLICY } from '@gavel/html';
import type { FastifyReply } from 'fastify';
import type { Readable } from 'node:stream';

/** File names are made from ids and fixed words, never from a user's text. */
export function sendFile(
  reply: FastifyReply,
  { fileName, mediaType, content }: Omit<Download, 'content'> & { content: Buffer | Readable },
): void {
  const type = mediaType.startsWith('text/') ? `${mediaType}; charset=utf-8` : mediaType;
  void reply.type(type).header('content-disposition', `attachment; filename="${fileName}"`).send(content);
}

export function sendPage(reply: FastifyReply, page: string): void {
  void reply
    .type('text/html; charset=utf-8')
    .header('content-security-policy', `${DOCUMENT_POLICY}; frame-ancestors 'none'`)
    .send(page);
}
