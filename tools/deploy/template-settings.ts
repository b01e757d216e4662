// Works out the settings of a stack that 0.7.0 or an earlier release deployed, which has no output `Settings`.
import { type Settings, settingsIn } from '../../infra/settings.ts';
import { DEFAULT_CONCURRENCY, type Size, type SizingOptions, sizesFor } from '../../infra/sizing.ts';

// biome-ignore lint/suspicious/noExplicitAny: a template is untyped JSON
type Json = any;

export function settingsOfTemplate({ Resources = {} }: Json, given: Settings): Settings {
  const all = (type: string): Json[] =>
    Object.values<Json>(Resources).flatMap(({ Type, Properties }) => (Type === `AWS::${type}` ? Properties : []));
  const [drop, api] = ['drop', 'api'].map((name) =>
    all('Lambda::Function').find(({ Description }) => Description === `p8888 ${name}`),
  );
  if (!drop || !api) throw new Error('its template is not one that p8888-solver made.');
  const { PREFIX = '', MAX_MEMORY_SIZE } = drop.Environment.Variables;
  const maxMemorySize = Number(MAX_MEMORY_SIZE) || undefined;
  const rules = all('S3::Bucket')[0]?.LifecycleConfiguration?.Rules ?? [];
  // The dead-letter queue's is the least that there can be.
  const concurrency = Math.max(
    ...all('Lambda::EventSourceMapping').map(({ ScalingConfig }) => ScalingConfig.MaximumConcurrency),
  );

  const found: Record<string, unknown> = {
    alarmTopicArn: all('CloudWatch::Alarm')[0]?.AlarmActions?.[0],
    allowedOrigins: all('ApiGatewayV2::Api')[0]?.CorsConfiguration?.AllowOrigins,
    apiMemorySize: unless(api.MemorySize, sizesFor({ maxMemorySize }).api.memorySize),
    dashboard: unless(all('CloudWatch::Dashboard').length > 0, false),
    jobRetentionDays: rules.find(({ Prefix }: Json) => Prefix === `${PREFIX}inbox/jobs/`)?.ExpirationInDays,
    maxConcurrency: unless(concurrency, DEFAULT_CONCURRENCY),
    maxMemorySize,
    page: unless(api.Environment.Variables.PAGE !== 'off', true),
    prefix: PREFIX,
    ...sizingOf({ memorySize: drop.MemorySize, timeoutSeconds: drop.Timeout }, maxMemorySize, given),
  };
  return settingsIn((name) => found[name]);
}

const unless = <T>(value: T, usual: T): T | undefined => (value === usual ? undefined : value);

/** `maxCells` and `speed` leave no trace but the size of `drop`. Where no likely choice of them gives it, the size itself is kept. */
function sizingOf({ memorySize, timeoutSeconds }: Size, maxMemorySize: number | undefined, given: Settings): object {
  const asGiven = { maxCells: Number(given.maxCells) || undefined, speed: given.speed as SizingOptions['speed'] };
  const choices: SizingOptions[] = [{}, asGiven, { speed: 'economy' }, { memorySize }];
  const choice = choices.find((each) => {
    const { drop } = sizesFor({ ...each, maxMemorySize });
    return drop.memorySize === memorySize && drop.timeoutSeconds === timeoutSeconds;
  });
  return choice ?? { memorySize: unless(memorySize, sizesFor({ maxMemorySize }).drop.memorySize), timeoutSeconds };
}
