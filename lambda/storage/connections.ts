// The connections of every AWS client.
//
// Lambda drops idle connections while a function is frozen, and tells nobody. No timer runs then, so the age of each is
// looked at just before a request. A connection that is in use is never touched, however slow its body is.

import http from 'node:http';
import https from 'node:https';
import { NodeHttpHandler, type NodeHttpHandlerOptions } from '@smithy/node-http-handler';

/** How long a connection may stay silent before it counts as broken. */
export const STALL_MS = Number(process.env.P8888_STALL_MS ?? 8000);
const MAX_IDLE_MS = 3000;

const POOL = { keepAlive: true, maxSockets: 50 };
const AGENTS = { httpAgent: new http.Agent(POOL), httpsAgent: new https.Agent(POOL) };
/** When the last reply began on each connection. */
const usedAt = new WeakMap<object, number>();

function closeIdle(sinceMs: number): void {
  for (const { freeSockets } of Object.values(AGENTS))
    for (const socket of Object.values(freeSockets).flat())
      if (socket && Date.now() - (usedAt.get(socket) ?? 0) >= sinceMs) socket.destroy();
}

export class RequestHandler extends NodeHttpHandler {
  /** Every time-out of the AWS SDK is off unless it is set. */
  constructor(options?: NodeHttpHandlerOptions) {
    super({ connectionTimeout: STALL_MS, socketTimeout: STALL_MS, ...AGENTS, ...options });
  }

  override async handle(...request: Parameters<NodeHttpHandler['handle']>): ReturnType<NodeHttpHandler['handle']> {
    closeIdle(MAX_IDLE_MS);
    const reply = await super.handle(...request).catch((error) => {
      // The others may be dead too, and each of the SDK's few retries would take one of them.
      closeIdle(0);
      throw error;
    });
    const { socket } = reply.response.body;
    if (socket) usedAt.set(socket, Date.now());
    return reply;
  }
}
