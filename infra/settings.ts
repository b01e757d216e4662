// The settings of our own stack, which come as context: `-c memorySize=1024`.
export const STACK_NAME = 'P8888';

export const SETTING_NAMES = [
  'alarmTopicArn',
  'allowedOrigins',
  'apiMemorySize',
  'dashboard',
  'jobRetentionDays',
  'maxCells',
  'maxConcurrency',
  'maxMemorySize',
  'memorySize',
  'page',
  'prefix',
  'speed',
  'timeoutSeconds',
] as const;

export type SettingName = (typeof SETTING_NAMES)[number];
/** One that has its default is left out. */
export type Settings = Partial<Record<SettingName, string>>;

/** The settings among context values. An empty value is the default. */
export function settingsIn(contextOf: (name: string) => unknown): Settings {
  const given = SETTING_NAMES.map((name) => [name, String(contextOf(name) ?? '')]);
  return Object.fromEntries(given.filter(([, text]) => text !== ''));
}
