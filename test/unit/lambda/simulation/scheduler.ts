// Runs workers one request at a time, in an order that a seed decides.
import { setImmediate as nextTurn } from 'node:timers/promises';

export class Scheduler {
  steps = [];
  workers = new Set();
  #count = 0;

  /** `faultRate` is the percentage of requests that meet a fault. */
  constructor(draw, faultRate) {
    this.draw = draw;
    this.faultRate = faultRate;
  }

  chance(percent) {
    return this.draw(1, 100) <= percent;
  }

  pick(items) {
    return items[this.draw(0, items.length - 1)];
  }

  /**
   * `work` is given `request(label, effect)`, which waits for its turn. `onEnd` hears whether the work succeeded.
   * A doomed worker is killed at one of its first requests, as one that always times out would be.
   */
  start(name, work, onEnd, isDoomed = false) {
    const worker = { name: `${name}#${++this.#count}`, waiting: [], onEnd, sleepsUntil: 0 };
    worker.lifetime = isDoomed ? this.draw(0, 7) : Number.POSITIVE_INFINITY;
    this.workers.add(worker);
    const request = (label, effect) =>
      new Promise((resolve, reject) => worker.waiting.push({ label, effect, resolve, reject }));
    work(request).then(
      () => this.#end(worker, 'done'),
      (error) => {
        if (!error.injected && !/keeps changing/.test(error.message)) this.crash ??= error;
        this.#end(worker, 'failed');
      },
    );
  }

  #end(worker, how) {
    if (!this.workers.delete(worker)) return;
    this.steps.push(`${worker.name} ${how}`);
    worker.onEnd(how === 'done');
  }

  /** Takes one step: a worker's request, or one of `otherActions()`. False if there is nothing left to do. */
  async step(otherActions) {
    while ([...this.workers].some(({ waiting }) => waiting.length === 0)) await nextTurn();
    if (this.crash) throw this.crash;
    const awake = [...this.workers].filter(({ sleepsUntil }) => sleepsUntil <= this.steps.length);
    const others = otherActions();
    if (others.length > 0 && (awake.length === 0 || this.chance(12))) this.pick(others)();
    else if (this.workers.size > 0) this.#serve(this.pick(awake.length > 0 ? awake : [...this.workers]));
    else return false;
    return true;
  }

  #serve(worker) {
    const [request] = worker.waiting.splice(this.draw(0, worker.waiting.length - 1), 1);
    const isLast = worker.lifetime-- <= 0;
    const fault = isLast
      ? 'kill'
      : this.chance(this.faultRate) && this.pick(['kill', 'error', 'lost reply', 'lost reply']);
    const takesEffect = !fault || fault === 'lost reply' || this.chance(50);
    this.steps.push(
      `${worker.name} ${request.label}${fault ? ` (${fault}${takesEffect ? ', after its effect' : ''})` : ''}`,
    );
    let reply = () => {};
    try {
      const value = takesEffect ? request.effect() : undefined;
      reply = () => request.resolve(value);
    } catch (error) {
      reply = () => request.reject(Object.assign(error, { injected: true }));
    }
    if (fault === 'kill') this.#end(worker, 'killed');
    else if (fault === 'error') request.reject(Object.assign(new Error('S3 failed'), { injected: true }));
    else if (fault)
      worker.waiting.push(request); // the SDK sends it again
    else reply();
    // Long pauses are what lets one worker do all its work between two requests of another.
    if (this.chance(10)) worker.sleepsUntil = this.steps.length + this.draw(5, 90);
  }
}
