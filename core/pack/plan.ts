// Decides what the zip holds: each test's number and settings, and what stays out.
import { fileOf, folderOf, foldersAbove, withoutPlaceholder } from '../archive/names.ts';
import { type Positioned, positioned, reopen } from '../archive/reopen.ts';
import { subtaskOf } from '../audit/input-audit.ts';
import { InputError } from '../errors.ts';
import { english } from '../language/language.ts';
import { type ArchiveResult, type Case, filesOf, isProblem, skippedNames } from '../result.ts';
import type { CheckedSet } from '../test-set/check.ts';
import type { Finding } from '../test-set/finding.ts';
import { resolveLinks } from '../test-set/links.ts';
import { CONFIG, ConfigError, LUOGU, ourSettings, type Refusal, type Settings } from './luogu.ts';

export interface PlannedTest {
  /** It becomes `NUMBER.in` and `NUMBER.out`. */
  number: number;
  name: string;
  n: number;
  m: number;
  answer: number;
  /** None if the setter's `config.yml` leaves the test out. */
  settings?: Settings;
  /** The subtask that its path names, if it could not go there. */
  movedFrom?: number;
  /** If the set was checked with an audit. */
  audit?: Case['audit'];
}

export interface PackPlan {
  tests: PlannedTest[];
  /** The setter's own `config.yml` (or several, with commas), if the settings are from there. */
  config?: string;
  /** Checkers and configuration, whose settings are not in the zip. */
  notRead: string[];
  /** How many other files stay out. */
  others: number;
}

/** By their names. A link has the position of the member that it leads to. */
export const membersByName = ({ findings }: CheckedSet): Map<string, Positioned<Finding>> =>
  new Map(resolveLinks(positioned(findings)).map((each) => [each.name, each as Positioned<Finding>]));

export const isOutsideStatement = ({ warnings = [] }: Pick<Case, 'warnings'>): boolean =>
  warnings.some(({ code }) => code === 'outside-statement');

const SETTINGS_FILE =
  /^((config|(test)?data|init|task|problem)\.ya?ml(\.txt)?|problem\.(conf|xml)|dataconf\.xml|.*\.cdf)$/i;
const CHECKER = /(?<![a-z])(check(ers?)?|chk|spj|special.?judge|interactors?|output_validators?)(?![a-z])/i;
const HIDDEN = /(^|\/)(\.|__MACOSX\/)/;

const hasSettings = (name: string): boolean =>
  SETTINGS_FILE.test(fileOf(name)) ||
  CHECKER.test(fileOf(name)) ||
  /(^|\/)(checkers?|output_validators?)\//i.test(name);

/** A mismatch is not corrected, since it may mean that the setter's own program is wrong. */
export function refusalOf({ cases, unchecked }: ArchiveResult): Refusal | undefined {
  // The page asks this of a strict check too, and packing corrects what only `strict` refuses.
  if (unchecked.length > 0 || cases.some((each) => isProblem(each) && each.error?.code !== 'not-strict'))
    return english`correct the problems of this test set first`;
  const outside = cases.filter(isOutsideStatement);
  if (outside.length === 0) return undefined;
  const leaveOut = outside.length < cases.length ? outside.flatMap(filesOf) : undefined;
  const names = outside.map(({ name }) => name).join(', ');
  const message =
    outside.length > 1
      ? english`${names} are outside the statement's bounds`
      : english`${names} is outside the statement's bounds`;
  return { ...message, leaveOut };
}

export async function planPack(set: CheckedSet): Promise<PackPlan | Refusal> {
  const refusal = refusalOf(set.result);
  if (refusal) return refusal;
  const { cases, skipped } = set.result;
  const { others } = skippedNames(set.result);
  const own = await ownSettings(set, others);
  if ('message' in own) return own;
  const tests = cases
    .map(({ name, n = 0, m = 0, answer = 0, audit }) => ({
      name,
      n,
      m,
      answer,
      audit,
      ...(own.settings.size > 0 ? { settings: own.settings.get(name) } : placed(name, subtaskOf(n, m) ?? 0)),
    }))
    .sort((x, y) => (x.settings?.subtaskId ?? 0) - (y.settings?.subtaskId ?? 0))
    .map((test, index) => ({ ...test, number: index + 1 }));
  const notRead = others.filter((name) => !own.read.includes(name) && !HIDDEN.test(name) && hasSettings(name));
  const config = own.used.join(', ') || undefined;
  return { tests, config, notRead, others: skipped.length - notRead.length - own.read.length };
}

/** `subtask2/`, `sub2/` or `subtask2_01.in`. But not `sub2.in`, which may be test 2 of a problem called `sub`. */
const SUBTASK = /(?<![a-z])(?:sub[ _-]?task|子任务|sub(?=[ _#-]*\d+(?:[^/]*\/|[^/\d]+\d)))[ _#-]*(\d+)/gi;

/** `smallest` is the smallest subtask that the test fits. It fits every later one too. */
function placed(name: string, smallest: number): Pick<PlannedTest, 'settings' | 'movedFrom'> {
  const wanted = Number([...name.normalize('NFKC').matchAll(SUBTASK)].at(-1)?.[1] ?? smallest);
  const fits = wanted >= smallest && wanted <= LUOGU.scores.length;
  return fits ? { settings: ourSettings(wanted) } : { settings: ourSettings(smallest), movedFrom: wanted };
}

/** `read` are the files in Luogu's form, and `used` are those of them that name a test. */
type Own = { settings: Map<string, Settings>; used: string[]; read: string[] };

/** Looks in each folder that holds a test, from the top down. */
async function ownSettings(set: CheckedSet, others: string[]): Promise<Own | Refusal> {
  const own: Own = { settings: new Map(), used: [], read: [] };
  const { cases } = set.result;
  const configs = others.filter((name) => fileOf(withoutPlaceholder(name)).toLowerCase() === CONFIG);
  for (const config of configs.sort((x, y) => foldersAbove(x).length - foldersAbove(y).length)) {
    const held = cases.filter(({ name }) => name.startsWith(folderOf(config))).length;
    if (held === 0) continue;
    try {
      const settings = await settingsIn(config, set);
      if (!settings) continue;
      if (own.used.length > 0 && [...settings.keys()].some((name) => held === cases.length || own.settings.has(name)))
        throw new ConfigError(english`${own.used[0]} has settings too; keep one of them`);
      own.read.push(config);
      if (settings.size > 0) own.used.push(config);
      for (const [name, each] of settings) own.settings.set(name, each);
    } catch (error) {
      if (!(error instanceof ConfigError || error instanceof InputError)) throw error;
      // Below a file that is used, one for only some of the tests does not stop the packing. It is named as not read.
      if (held < cases.length && own.used.some((used) => config.startsWith(folderOf(used)))) continue;
      return { ...english`${config} cannot be carried over: ${error}`, config, leaveOut: [config] };
    }
  }
  return own;
}

async function settingsIn(config: string, set: CheckedSet): Promise<Map<string, Settings> | undefined> {
  const source = membersByName(set).get(config) as Positioned<Finding>;
  if (source.kind === 'no-content')
    throw new ConfigError(english`it is ${source.reason}; put the file itself in the set`);
  if (source.kind === 'text-link') throw new ConfigError(source.result.error);
  const { readConfig } = await import('./config.ts');
  for await (const chunks of reopen(set, [source])) return await readConfig(chunks, folderOf(config), set.result);
  return undefined;
}
