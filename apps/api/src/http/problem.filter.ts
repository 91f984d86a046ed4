import { type ArgumentsHost, Catch, type ExceptionFilter, ServiceUnavailableException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { sendProblem } from './problem';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    // A failed health check has its own body, which names the parts that are down.
    if (error instanceof ServiceUnavailableException) void reply.status(503).send(error.getResponse());
    else void sendProblem(reply, error);
  }
}
