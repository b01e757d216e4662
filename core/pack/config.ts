// Gives each test its settings from the setter's own `config.yml`.
import { fileOf, safeName } from '../archive/names.ts';
import type { Chunks } from '../bytes/chunks.ts';
import { english } from '../language/language.ts';
import { excerpt, inNormalForm, printable } from '../language/text.ts';
import { type ArchiveResult, type Case, filesOf, skippedNames } from '../result.ts';
import { groupBy } from '../test-set/collections.ts';
import { keyOf, roleOf } from '../test-set/words.ts';
import { ConfigError, FIELDS, type Settings } from './luogu.ts';
import { parseYaml, textOf, unquoted } from './yaml.ts';

/** By the names of their inputs; or undefined if the file is another judge's. `folder` is the file's. */
export async function readConfig(
  source: Chunks,
  folder: string,
  result: ArchiveResult,
): Promise<Map<string, Settings> | undefined> {
  const text = await textOf(source);
  const entries = parseYaml(text) ?? new Map();
  if (!(entries instanceof Map)) {
    if (!result.cases.some(({ name }) => text.includes(fileOf(name)))) return undefined;
    throw new ConfigError(english`it must give each file's name its settings, as in \`1.in: { score: 10 }\``);
  }
  const testsNamed = testsByName(folder, result);
  const isFileName = ([key, value]: [unknown, unknown]): boolean =>
    /\.[\p{L}\d]+$/u.test(asText(key)) ||
    Boolean(testsNamed(asText(key))?.length) ||
    (/^\d+$/.test(asText(key)) && value instanceof Map);
  if (entries.size > 0 && ![...entries].some(isFileName)) return undefined;

  const settings = new Map<string, Settings>();
  for (const [key, value] of entries) {
    const shown = `\`${printable(asText(key)).slice(0, 200)}\``;
    const tests = testsNamed(asText(key));
    if (!tests) throw new ConfigError(english`${shown} names no test of this set`);
    const [test, other] = tests;
    if (other) throw new ConfigError(english`${shown} fits both ${test.name} and ${other.name}; write its folder too`);
    if (test) settings.set(test.name, withFields(settings.get(test.name), value ?? new Map(), shown));
  }
  return settings;
}

/** A list or a mapping is never written out, since its aliases may multiply. */
const asText = (value: unknown): string => (value instanceof Object ? '…' : String(value ?? ''));

const composed = (name: string): string => inNormalForm(name, 'NFC');

/** The tests that a key may mean: none if it names an ignored file, and undefined if it names nothing. */
function testsByName(folder: string, result: ArchiveResult): (key: string) => Case[] | undefined {
  const { cases } = result;
  const { ignored, others } = skippedNames(result);
  const spare = new Set(others);
  const files = cases.flatMap((test) => filesOf(test).map((name) => ({ name, test })));
  const spellings = [composed, (name: string) => composed(fileOf(name))].map((spell) => ({
    tests: groupBy(files, ({ name }) => spell(name)),
    ignored: new Set(ignored.map(spell)),
  }));
  const byStem = groupBy(cases, ({ name }) => keyOf(name));
  return (key) => {
    const name = composed(safeName(key));
    // The test's answer file may be unwritten, ignored, or one of two that agree.
    const testsWithSameKey = (roleOf(name).answer ? (byStem.get(keyOf(folder + name)) ?? []) : []).filter(
      ({ answerFile }) => !answerFile || spare.has(folder + name),
    );
    // A key is a path from the folder of `config.yml`, or else a file's own name, first of all in that folder.
    for (const [index, spelt] of [composed(folder) + name, name].entries()) {
      const found = spellings[index].tests.get(spelt)?.map(({ test }) => test) ?? testsWithSameKey;
      const inside = found.filter((test) => test.name.startsWith(folder));
      if (found.length > 0 || spellings[index].ignored.has(spelt))
        return [...new Set(inside.length > 0 ? inside : found)];
    }
    return undefined;
  };
}

/** `earlier` is from the test's other name. */
function withFields(earlier: Settings | undefined, fields: unknown, key: string): Settings {
  if (!(fields instanceof Map))
    throw new ConfigError(english`${key} must have its settings below it, as in \`score: 10\``);
  const settings: Record<string, unknown> = { ...earlier };
  for (const [field, written] of fields) {
    const value = unquoted(written);
    if (!FIELDS.includes(field))
      throw new ConfigError(
        english`${key} has the field ${excerpt(asText(field))}, and Luogu knows only \`${FIELDS.join(', ')}\``,
      );
    const shown = excerpt(asText(value));
    if (field === 'isPretest' && typeof value !== 'boolean')
      throw new ConfigError(english`\`${field}\` of ${key} must be \`true\` or \`false\`, and is ${shown}`);
    if (field !== 'isPretest' && typeof value !== 'number')
      throw new ConfigError(
        english`\`${field}\` of ${key} must be a whole number with no sign or unit, and is ${shown}`,
      );
    if (field in settings && settings[field] !== value)
      throw new ConfigError(english`\`${field}\` of ${key} differs from the one under this test's other file`);
    settings[field] = value;
  }
  return settings;
}
