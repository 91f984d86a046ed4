import { refuse } from '@gavel/refusal';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import type { Request } from '../http/request';
import { Settings } from '../settings';

export const WINDOW_SECONDS = 10;
const ANONYMOUS_SHARE = 5;

/** Each credential has its own allowance, so no dealer can use up another's, even from the same address. */
@Injectable()
export class RateLimiter {
  private readonly credentials: RateLimiterMemory;
  private readonly addresses: RateLimiterMemory;

  constructor({ rateLimit }: Settings) {
    this.credentials = new RateLimiterMemory({ points: rateLimit, duration: WINDOW_SECONDS });
    this.addresses = new RateLimiterMemory({
      points: Math.ceil(rateLimit / ANONYMOUS_SHARE),
      duration: WINDOW_SECONDS,
    });
  }

  async count({ actor, ip }: Request, reply: FastifyReply): Promise<void> {
    const limiter = actor ? this.credentials : this.addresses;
    try {
      await limiter.consume(actor?.id ?? ip);
    } catch (error) {
      if (!(error instanceof RateLimiterRes)) throw error;
      void reply.header('retry-after', Math.ceil(error.msBeforeNext / 1000));
      refuse('rate-limited', `more than ${limiter.points} requests in ${WINDOW_SECONDS} seconds`);
    }
  }
}
