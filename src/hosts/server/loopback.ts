import type { RequestHandler } from 'express';
import { refuse } from './problem.js';

export const isLoopback = (host: string): boolean =>
  /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/** Keeps web pages out: one could otherwise post to this machine, or point its own name at it. */
export const requireLocalCaller: RequestHandler = (request, _response, next) => {
  const { host = '', origin } = request.headers;
  if (!isLoopback(host.replace(/:\d+$/, ''))) {
    refuse(
      403,
      'foreign-host',
      'This server answers only under a loopback name.',
      'Call it as localhost or 127.0.0.1.',
    );
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    refuse(
      403,
      'foreign-origin',
      'This server does not answer other web pages.',
      'Call it from a program, without an Origin header.',
    );
  }
  next();
};
