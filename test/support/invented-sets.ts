// Layouts of test sets, made of random letters.
import * as fc from 'fast-check';

/** Latin in both cases, Greek, Cyrillic, Arabic, Devanagari and Thai with their vowel marks, kana, Chinese and Korean. */
const SCRIPTS = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x3b1, 0x3c9],
  [0x430, 0x44f],
  [0x627, 0x63a],
  [0x936, 0x942],
  [0xe01, 0xe39],
  [0x3041, 0x3093],
  [0x4e00, 0x9fa5],
  [0xac00, 0xd7a3],
];

const wordOf = (minLength) =>
  fc
    .constantFrom(...SCRIPTS)
    .chain(([min, max]) =>
      fc
        .array(fc.noBias(fc.integer({ min, max })), { minLength, maxLength: 8 })
        .map((codes) => String.fromCodePoint(...codes).normalize('NFC')),
    );
const word = wordOf(4);
const separator = fc.constantFrom('/', '.', '_', '-', ' ');

/** `$` is the role's word and `#` the test's own name, in any order and among other words. */
const pattern = fc
  .tuple(
    fc.array(fc.oneof(fc.constant('$'), word), { maxLength: 2 }),
    fc.array(separator, { minLength: 3, maxLength: 3 }),
    fc.constantFrom('', '', '.txt', '.dat'),
    fc.boolean(),
  )
  .chain(([more, separators, ending, isGlued]) =>
    fc
      .shuffledSubarray(['$', '#', ...more], { minLength: 2 + more.length })
      .map(
        (parts) =>
          parts.reduce((name, part, at) => name + (isGlued && at === 1 ? '' : separators[at - 1]) + part) + ending,
      ),
  );

const testNames = fc
  .tuple(
    fc.uniqueArray(wordOf(2), { minLength: 1, maxLength: 6, selector: (name) => name.toLowerCase() }),
    word,
    fc.nat(5),
  )
  .map(([words, stem, style]) =>
    words.map((own, k) => [`${k + 1}`, `0${k}`, `${k % 2}_${k}`, `${stem}${k}`, `${own}${k}`, own][style]),
  );

/** Each test is `{ input, answer, k, roles }`: its two names, the number for `input:K`, and the set's role words. Several may have one answer. */
export const inventedSets = (isAlike) =>
  fc
    .tuple(
      fc.uniqueArray(word, { minLength: 2, maxLength: 2 }),
      pattern,
      pattern,
      testNames,
      fc.option(word),
      fc.constantFrom(1, 2, 99),
    )
    .map(([roles, first, second, names, root, answers]) => {
      const nameOf = (shape, role, own) => (root ? `${root}/` : '') + shape.replaceAll('$', role).replace('#', own);
      return names.map((own, k) => ({
        input: nameOf(first, roles[0], own),
        answer: nameOf(isAlike ? first : second, roles[1], own),
        k: k % answers,
        roles,
      }));
    });

const prose = fc.array(fc.array(word, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 4 });
const CLUTTER = {
  prose: prose.map((lines) => lines.map((line) => `${line.join(' ')}\n`).join('')),
  binary: fc
    .uint8Array({ minLength: 20, maxLength: 200 })
    .map((bytes) => Buffer.concat([Buffer.from('\x80\x01\0\0', 'latin1'), bytes])),
  empty: fc.constant(''),
  labelled: fc.tuple(word, fc.integer({ min: 3, max: 9 })).map(([label, value]) => `${label}: ${value}\n`),
  numbers: fc.array(fc.nat(99), { minLength: 2, maxLength: 9 }).map((values) => values.join(' ')),
  number: fc.integer({ min: 200, max: 999 }).map(String),
};

/** Files of these kinds, under names that have no word and no number of any test. `folder` picks one of the set's. */
export const clutterOf = (kinds = Object.keys(CLUTTER)) =>
  fc.uniqueArray(
    fc.record({
      name: fc
        .tuple(
          wordOf(7),
          fc.oneof(
            fc.constantFrom('', '.txt'),
            wordOf(7).map((ending) => `.${ending}`),
          ),
        )
        .map((parts) => parts.join('')),
      folder: fc.nat(),
      content: fc.oneof(...kinds.map((kind) => CLUTTER[kind])),
    }),
    { minLength: 1, maxLength: 5, selector: ({ name }) => name },
  );

export const anySet = fc.oneof(inventedSets(true), inventedSets(false));

const withAnswers = (tests, recipe, only) =>
  tests.flatMap(({ input, answer, k }, index) => [
    [input, `input:${k}`],
    [answer, only === undefined || index === only ? recipe(k) : `right:${k}`],
  ]);
export const sound = (tests) => withAnswers(tests, (k) => `right:${k}`);
const labelled = (k) => `text:Case #1: ${3 + k}\n`;
const chatty = (k) => `text:\n${1003 + k}\r\n\r\n${['0.01s', '请按任意键继续. . .', 'done\x01'][k % 3]}\r\n`;

/** Each gives the files of a set that must not pass. `at` is the test that suffers. */
export const HARMS = {
  'one wrong answer': (tests, at) => withAnswers(tests, (k) => `wrong:${k}`, at),
  'one labelled answer': (tests, at) => withAnswers(tests, labelled, at),
  'one wrong answer with text below it': (tests, at) => withAnswers(tests, chatty, at),
  'one empty answer': (tests, at) => withAnswers(tests, () => 'text:', at),
  'all answers wrong': (tests) => withAnswers(tests, (k) => `wrong:${k}`),
  'all answers labelled': (tests) => withAnswers(tests, labelled),
  'all answers wrong, with text below them': (tests) => withAnswers(tests, chatty),
  'all answers empty': (tests) => withAnswers(tests, () => 'text:'),
  'an empty input': (tests, at) => sound(tests).with(2 * at, [tests[at].input, 'text:']),
  'an input cut short': (tests, at) => sound(tests).toSpliced(2 * at, 2, [tests[at].input, 'text:3 3\n1 2']),
  'a missing input': (tests, at) => sound(tests).toSpliced(2 * at, 1),
};

/** The clutter lies at the top, or in the folders of the tests. */
export function cluttered(files, clutter) {
  const folders = ['', ...files.map(([name]) => name.replace(/[^/]*$/, ''))];
  const extra = clutter.map(({ name, folder, content }) => [
    folders[folder % folders.length] + name,
    Buffer.from(content),
  ]);
  return [...extra, ...files];
}

/** Files that are named as tests and are none, as an empty `tmp.in`, or prose in `pre/1.in` with its `pre/1.ans`. */
const strays = fc.oneof(
  wordOf(7).map((stem) => [[`${stem}.in`, 'text:']]),
  fc.tuple(wordOf(7), CLUTTER.prose).map(([folder, text]) => [
    [`${folder}/1.in`, `text:${text}`],
    [`${folder}/1.ans`, 'text:7'],
  ]),
  wordOf(7).map((stem) => [[`${stem}.zip`, 'zip']]),
);

/** The files of a set as people leave it: sound or harmed, perhaps with clutter and strays. */
export const messySets = fc
  .tuple(
    anySet,
    fc.oneof(fc.constant(sound), fc.constantFrom(...Object.values(HARMS))),
    fc.nat(),
    fc.oneof(fc.constant([]), clutterOf()),
    fc.array(strays, { maxLength: 2 }),
  )
  .map(([tests, harm, at, clutter, more]) => [...cluttered(harm(tests, at % tests.length), clutter), ...more.flat()]);

/** No name is used twice, or for both a file and a folder. */
export const fitsOnDisk = (files) =>
  files.every(([name], at) => !files.some(([other], to) => at !== to && `${other}/`.startsWith(`${name}/`)));

const ID_KINDS = [
  fc.nat(999).map(String),
  fc.stringMatching(/^[b-z]{5,7}$/),
  fc.tuple(fc.stringMatching(/^[b-z]{5,7}$/), fc.nat(9)).map((parts) => parts.join('')),
  fc
    .array(fc.integer({ min: 0x4e00, max: 0x9fa5 }), { minLength: 1, maxLength: 3 })
    .map((codes) => String.fromCharCode(...codes)),
];

/** Four ids: numbers, words, both or Chinese; all of one kind, or mixed. */
export const inventedIds = fc
  .constantFrom(...ID_KINDS, fc.oneof(...ID_KINDS))
  .chain((kind) => fc.uniqueArray(fc.noBias(kind), { minLength: 4, maxLength: 4 }));

/** A function from an id to the names of its input and its answer file. */
export const inventedForms = fc
  .tuple(fc.uniqueArray(word, { minLength: 2, maxLength: 2 }), pattern)
  .map(([roles, shape]) =>
    Object.assign((id) => roles.map((role) => shape.replaceAll('$', role).replace('#', id)), {
      [fc.toStringMethod]: () => `${shape} ${roles}`,
    }),
  );

/** Up to two folders deep, with the last slash. */
export const inventedFolders = fc
  .array(word, { maxLength: 2 })
  .map((names) => names.map((name) => `${name}/`).join(''));

/** Each gives what is left of one file. */
const fileDamage = fc.oneof(
  fc.oneof(...Object.values(CLUTTER).slice(0, 5)).map((content) => (name) => [[name, Buffer.from(content)]]),
  fc.constant((name) => [[name, 'zeros']]),
  fc.tuple(fc.stringMatching(/^(gpg|[a-z]{7}|[a-z]\d)$/), CLUTTER.binary).map(([ending, bytes]) => (name) => [
    [`${name}.${ending}`, bytes],
  ]),
  fc.constant(() => []),
);

/** A function that breaks both files of a test. It leaves at least one of them. */
export const testDamage = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(fileDamage, fileDamage)
      .map((ways) => (names) => names.flatMap((name, side) => ways[side](name)))
      .filter((damage) => damage(['x', 'y']).length > 0),
  },
  {
    weight: 1,
    arbitrary: fc.constant(([input, answer]) => [
      [input, 'right:0'],
      [answer, 'input:0'],
    ]),
  },
);

/** The first test suffers, if there is any `damage`. */
export const setOf = (namesOf, ids, damage) =>
  ids.flatMap((id, k) =>
    k === 0 && damage ? damage(namesOf(id)) : sound([{ input: namesOf(id)[0], answer: namesOf(id)[1], k }]),
  );
