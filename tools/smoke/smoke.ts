// Runs the checks on each stack, and reports them.
import { CHECKS, EVENTS, Skipped } from './checks.ts';
import { type Outputs, SmokeTarget } from './target.ts';
import { WAITS, type Waits } from './waiting.ts';

type Counts = Record<'ok' | 'FAILED' | 'skipped', number>;

const NOT_TRIED =
  'alarms, dead letters and retries, onResult, CORS, throttling, large archives, and any permissions but yours';
const INDENT = ' '.repeat(17);

export async function smoke(
  stacks: Record<string, Partial<Outputs>>,
  say: (line: string) => void,
  waits: Waits = WAITS,
): Promise<Counts> {
  const counts = { ok: 0, FAILED: 0, skipped: 0 };

  async function report(name: string, lookAt: string, work: () => Promise<unknown>): Promise<boolean> {
    const started = performance.now();
    const [settled] = await Promise.allSettled([work()]);
    const error: Error | undefined = settled.status === 'rejected' ? settled.reason : undefined;
    const outcome = !error ? 'ok' : error instanceof Skipped ? 'skipped' : 'FAILED';
    counts[outcome]++;
    const seconds = ((performance.now() - started) / 1000).toFixed(1).padStart(5);
    if (error instanceof Skipped) say(`${outcome.padEnd(INDENT.length)}${name}: ${error.message}`);
    else say(`${outcome.padEnd(7)} ${seconds} s  ${name}`);
    if (outcome === 'FAILED') say(`${INDENT}${error?.message || error?.name}\n${INDENT}Look at ${lookAt}.`);
    return !error;
  }

  async function tryStack(target: SmokeTarget): Promise<void> {
    const reaching = (): Promise<unknown> => target.list(target.id);
    if (!(await report('reaching the bucket', 'your AWS credentials and their permissions', reaching))) return;
    const cleanUp = async (): Promise<void> => {
      const own = `the keys with ${target.marks.join(' or ')} in them`;
      await report('removing its objects', `${own}, and remove them`, () => target.cleanUp());
      if (target.isVersioned) say(`${INDENT}The bucket is versioned, so their old versions stay: ${own}.`);
    };
    const interrupt = (): Promise<void> => cleanUp().then(() => process.exit(130));
    process.once('SIGINT', interrupt);
    say(
      `Waiting up to ${waits.events} s for S3 to send events, with a new probe every ${waits.probe} s. On a new stack that takes about five minutes.`,
    );
    const hasEvents = await report("the bucket's events", EVENTS, () => target.awaitEvents());
    await Promise.all(
      CHECKS.map(({ name, lookAt, needsEvents, run }) =>
        report(name, lookAt, async () => {
          if (needsEvents && !hasEvents) throw new Skipped("it needs the bucket's events");
          await run(target);
        }),
      ),
    );
    await cleanUp();
    process.off('SIGINT', interrupt);
  }

  for (const [name, { BucketName, ApiUrl, ...rest }] of Object.entries(stacks)) {
    say(`Stack ${name}${BucketName && ApiUrl ? '' : ' is not tried: it lacks the output BucketName or ApiUrl'}`);
    if (BucketName && ApiUrl) await tryStack(new SmokeTarget({ BucketName, ApiUrl, ...rest }, waits));
  }
  if (counts.ok + counts.FAILED > 0)
    say(`${counts.ok} passed, ${counts.FAILED} failed, ${counts.skipped} skipped\nNot tried: ${NOT_TRIED}.`);
  return counts;
}
