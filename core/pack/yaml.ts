// Reads the text of a `config.yml`.
import {
  boolCoreTag,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  nullCoreTag,
  realMapTag,
  YAMLException,
} from 'js-yaml';
import { type Chunks, collect, release } from '../bytes/chunks.ts';
import { fromUtf16, utf8OrGbk } from '../bytes/encodings.ts';
import { formatError, pointerError, unmarkedUtf16Error } from '../bytes/formats.ts';
import { unpack } from '../bytes/gzip.ts';
import { english, type Message } from '../language/language.ts';
import { excerpt, inNormalForm, withoutFormatCharacters } from '../language/text.ts';
import { ConfigError, FIELDS } from './luogu.ts';

const MAX_BYTES = 4 << 20;

const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/;

/** `"50"` is 50, and so is `５０` in full-width digits. `"true"` is true. */
export function unquoted(value: unknown): unknown {
  const text = typeof value === 'string' ? inNormalForm(value).trim().toLowerCase() : '';
  return WHOLE_NUMBER.test(text) || text === 'true' || text === 'false' ? JSON.parse(text) : value;
}

/** Only a number in its plain form is one, so that a test may be called `01` or `1.10`. */
const wholeNumber = defineScalarTag('tag:yaml.org,2002:int', {
  implicit: true,
  resolve: (text) => (WHOLE_NUMBER.test(text) ? Number(text) : NOT_RESOLVED),
  identify: () => false,
});

/** An alias is a reference, which costs nothing until it is walked. Only a merge copies, so that has a limit. */
const OPTIONS = {
  schema: FAILSAFE_SCHEMA.withTags(wholeNumber, boolCoreTag, nullCoreTag, mergeTag, realMapTag),
  maxTotalMergeKeys: 500_000,
};

export async function textOf(source: Chunks): Promise<string> {
  const file = await unpack(source);
  const error = formatError(file) ?? pointerError(file.head, 'bad-archive') ?? unmarkedUtf16Error(file.head);
  const bytes = error
    ? await release(file.chunks)
    : await collect(fromUtf16(file.head, file.chunks) ?? file.chunks, MAX_BYTES);
  if (!bytes) throw error ?? new ConfigError(english`it is past the limit of ${MAX_BYTES >> 20} MiB`);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a Ctrl-Z may end a file from Windows
  return utf8OrGbk(bytes).replace(/^\ufeff|\x1a\s*$/g, '');
}

/** Blanks at either end of a line, or beside YAML's punctuation. Those inside a file's name are left alone. */
const LAYOUT_BLANKS = /(?<=^|[:,{])[\p{Zs}\p{Cf}]+|(?<![\p{Zs}\p{Cf}])[\p{Zs}\p{Cf}]+(?=$|[:,{}#])/gmu;

/** Text from a web page has no-break, full-width or zero-width spaces. A full-width one is as wide as two. */
const withPlainSpaces = (text: string): string =>
  text.replace(LAYOUT_BLANKS, (blanks) =>
    withoutFormatCharacters(blanks).replaceAll('\u3000', '  ').replace(/./g, ' '),
  );

const AFTER_A_KEY = new RegExp(`(${FIELDS.join('|')}|\\.(in|out|ans))["']? ?：`);
const ASCII_COLON = english`write each colon in ASCII, not full-width, with a space after it`;

const CODE_FENCE = /^```\w*$/gm;

/** Null if it is empty. A mapping is a `Map`. */
export function parseYaml(text: string): unknown {
  const lines = text.split(/\r\n?|\n/);
  const faultIn = (index: number, advice: Message): ConfigError =>
    new ConfigError(english`line ${index + 1} is not valid YAML (${excerpt(lines[index]?.trim() || '…')}); ${advice}`);
  // YAML takes `score：10` for one word, so the fault would show later, and as another one.
  const withWideColon = lines.findIndex((line) => AFTER_A_KEY.test(line.split('#', 1)[0]));
  if (withWideColon >= 0) throw faultIn(withWideColon, ASCII_COLON);
  try {
    const [document = null, second] = loadAll(withPlainSpaces(text).replace(CODE_FENCE, ''), OPTIONS).filter(
      (each) => each !== null,
    );
    if (second !== undefined) throw new ConfigError(english`it has several YAML documents; remove the lines \`---\``);
    return document;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const index = error.mark?.line ?? 0;
    const [above = '', line = ''] = [lines[index - 1], lines[index]];
    const advice = ADVICE.find(([sign]) => sign.test(`${error.reason}\n${above}${line}`))?.[1] ?? USUAL_ADVICE;
    throw faultIn(index, advice);
  }
}

/** By js-yaml's reason, or by the line and the one above it. */
const ADVICE: [sign: RegExp, advice: Message][] = [
  [/^duplicated mapping key/, english`this name or field is there twice; keep one`],
  [/^tab /, english`indent with spaces, not tabs`],
  [/\n[^#]*：/, ASCII_COLON],
  [
    /^(deficient|missed comma|.*(quoted scalar|flow collection))/,
    english`a quote or a bracket is not closed, or a comma is missing, in this line or above it`,
  ],
  [
    /^.*(alias|anchor|tag|merge)/,
    english`\`*\`, \`&\`, \`!\` or \`<<\` cannot be used in this way; write the settings out in full`,
  ],
  [/^.*(non-printable|null byte)/, english`it has a control character; remove it`],
];
const USUAL_ADVICE = english`indent the fields of a test alike, and put a colon and a space after each name, in this line and the one above`;
