// What counts as a test, what pairs with what, and that nothing is left out in silence.

import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { observed } from '../../../core/bytes/chunks.ts';
import { solve } from '../../../core/index.ts';
import { headlineOf, toneOf } from '../../../core/report/headline.ts';
import { answerNamesOf, check, checkRanges, tarOf, zipOf } from '../../support/archives.ts';
import { samples } from '../../support/sample.ts';
import { inputOf, LFS_POINTER, setAsTar, setAsZip } from '../../support/sets.ts';
import { chunked } from '../../support/solvers.ts';

/** `1.in=input:1 1.out=right:1` as the files of a set. */
const filesOf = (line) => line.split(/ (?=\S+=)/).map((file) => file.split(/=(.*)/s, 2));

/** Each case as `input>answer:verdict`, and each unchecked member as `name!code`. */
const digest = ({ cases, unchecked }) =>
  [
    ...cases.map(({ name, answerFile, verdict }) => `${name}>${answerFile ?? ''}:${verdict}`),
    ...unchecked.map(({ name, code }) => `${name}!${code}`),
  ].join(' ');

const ONE = '1.in=input:1 1.out=right:1';
const MATCH = '1.in>1.out:match';

test.for([
  ['Chinese role words', '样例输入1.txt=input:1 样例输出1.txt=wrong:1', '样例输入1.txt>样例输出1.txt:mismatch'],
  ['Chinese folders', '输入数据/甲.txt=input:1 答案/甲.txt=right:1', '输入数据/甲.txt>答案/甲.txt:match'],
  ['role words that touch others', 'datain1.txt=input:1 dataout1.txt=wrong:1', 'datain1.txt>dataout1.txt:mismatch'],
  ["a role word that is also in the test's name", 'q1a.txt=input:1 a1a.txt=wrong:1', 'q1a.txt>a1a.txt:mismatch'],
  [
    "a role word that is in one test's name",
    '1a/q=input:1 1a/a=right:1 2b/q=input:2 2b/a=wrong:2',
    '1a/q>1a/a:match 2b/q>2b/a:mismatch',
  ],
  ['camel case', 'TestIn1.txt=input:1 TestOut1.txt=right:1', 'TestIn1.txt>TestOut1.txt:match'],
  ['tests and answers', 'tests/big.txt=input:1 answers/big.txt=right:1', 'tests/big.txt>answers/big.txt:match'],
  ['an answer with no words of its own', 'duel1.in=input:1 ans1.txt=right:1', 'duel1.in>ans1.txt:match'],
  ['any ending on a shared stem', '1.tst=input:1 1.key=wrong:1', '1.tst>1.key:mismatch'],
  [
    'words that we do not know',
    'q1.txt=input:1 a1.txt=right:1 q2.txt=input:2 a2.txt=wrong:2',
    'q1.txt>a1.txt:match q2.txt>a2.txt:mismatch',
  ],
  ['folders that we do not know', 'entrada/big=input:1 salida/big=right:1', 'entrada/big>salida/big:match'],
  ['such words with no right answer', 'q1.txt=input:1 a1.txt=wrong:1', 'q1.txt>a1.txt:mismatch'],
  ['a number under a name that we do not know', `${ONE} count.txt=text:1`, `${MATCH} count.txt!answer-without-input`],
  [
    'all answers in one file',
    '1.in=input:1 2.in=input:2 all.txt=text:4\n5\n',
    '1.in>:solved 2.in>:solved all.txt!invalid-input',
  ],
  ['a test that is called as a setting', 'q/limit.txt=input:1 a/limit.txt=wrong:1', 'q/limit.txt>a/limit.txt:mismatch'],
  ['an orphan that is called as a setting', `${ONE} seed.out=right:2`, `${MATCH} seed.out!answer-without-input`],
  ['settings of one number', `${ONE} random_seed.txt=text:7 VERSION=text:3 TimeLimit.txt=text:9`, MATCH],
  [
    'role words that touch the name',
    'qbig=input:1 abig=right:1 qmax=input:2 amax=wrong:2',
    'qbig>abig:match qmax>amax:mismatch',
  ],
  ['an orphan that agrees by chance', `${ONE} 1a.out=right:1`, `${MATCH} 1a.out!answer-without-input`],
  [
    'an orphan and an input with no answer',
    'a.in=input:1 a.out=right:1 b.in=input:2 c.out=right:2',
    'a.in>a.out:match b.in>:solved c.out!answer-without-input',
  ],
  [
    'an input copied over a second answer',
    '1.in=input:1 1.ans=right:1 1.out=input:1',
    '1.in>1.ans:match 1.out!misnamed-input',
  ],
  [
    'a link to a folder that was saved as text',
    'g1/1.in=input:1 g1/1.out=right:1 g2=text:g1',
    'g1/1.in>g1/1.out:match g2!link',
  ],
  ['checksums and backups', `${ONE} 1.in.md5=text:9f 1.out.bak=wrong:1`, MATCH],
  [
    'tests that are called by role words',
    'in.in=input:1 in.out=right:1 out.in=input:2 out.out=right:2',
    'in.in>in.out:match out.in>out.out:match',
  ],
  ['the standard output', '1/输入.txt=input:1 1/标准输出.txt=right:1', '1/输入.txt>1/标准输出.txt:match'],
  ['a program beside a test called a', 'a.in=input:1 a.ans=right:1 a.out=text:\x7fELF', 'a.in>a.ans:match'],
  [
    'exact names first',
    '1.in=input:1 01.in=input:2 1.out=right:1 01.out=right:2',
    '01.in>01.out:match 1.in>1.out:match',
  ],
  [
    'names that differ in case',
    'a.in=input:1 A.in=input:2 a.out=right:1 A.out=right:2',
    'a.in>a.out:match A.in>A.out:match',
  ],
  [
    'an answer between two inputs',
    '01.in=input:1 001.in=input:2 1.out=right:1',
    '01.in>:solved 001.in>:solved 1.out!ambiguous-answer',
  ],
  [
    'two numbers on one stem',
    '1.in=input:1 1.x=right:1 1.y=wrong:1',
    '1.in>:solved 1.x!ambiguous-answer 1.y!ambiguous-answer',
  ],
  ['a number beside a real answer', `${ONE} 1.time=text:2`, `${MATCH} 1.time!conflicting-answer`],
  [
    'an orphan of an inferred layout',
    'a.in=input:1 a.key=right:1 b.key=right:2',
    'a.in>a.key:match b.key!answer-without-input',
  ],
  [
    'a spoilt answer of one',
    'a.in=input:1 a.key=right:1 b.in=input:2 b.key=text:',
    'a.in>a.key:match b.in>b.key:mismatch',
  ],
  ['an orphan in another folder', `${ONE} more/1.out=right:1`, `${MATCH} more/1.out!answer-without-input`],
  ['an empty orphan', `${ONE} 2.out=text:`, `${MATCH} 2.out!answer-without-input`],
  ['an answer file that holds the input', '1.in=input:1 1.out=input:1', '1.in>1.out:mismatch'],
  ['an input cut to one number', `${ONE} 2.in=text:7`, `${MATCH} 2.in>:rejected`],
  [
    'a broken input that has an answer',
    `${ONE} big.txt=text:oops big.out=right:2`,
    `${MATCH} big.txt>big.out:rejected`,
  ],
  ['a broken input under any name', `${ONE} big=text:1 2\n5\n6 7\n`, `${MATCH} big>:rejected`],
  ['a broken input in the inputs folder', 'in/a=input:1 in/b=text: in/README=text:x', 'in/a>:solved in/b!not-a-test'],
  ['a valid input named as a source', `${ONE} x.cpp=input:2`, `${MATCH} x.cpp>:solved`],
  ["a compiler's output and other strays", `${ONE} a.out=text:\x7fELF output.py=text: 1.desc=text:x`, MATCH],
  ['a statement that is a zip', `${ONE} 题面.docx=zip`, MATCH],
  ['a nested archive under any name', `${ONE} rest=zip`, `${MATCH} rest!nested-archive`],
  [
    'a set in a folder called output',
    'output/1.in=input:1 output/1.out=right:1 output/hello.md=text:hi',
    'output/1.in>output/1.out:match',
  ],
  [
    'a group of tests called bad',
    'problem.yaml=text: data/secret/bad/1.in=input:1 data/secret/bad/1.ans=wrong:1',
    'data/secret/bad/1.in>data/secret/bad/1.ans:mismatch',
  ],
  ['a link to a hidden file', '.x/a=input:1 1.in=link:.x/a 1.out=right:1', MATCH],
  ['a chain of links', `${ONE} d/2.in=link:../1.in 3.in=link:d/2.in`, `${MATCH} 3.in>:solved d/2.in>:solved`],
  ['links in a loop', `${ONE} 2.in=link:3.in 3.in=link:2.in`, `${MATCH} 2.in!link 3.in!link`],
  [
    'a link to a folder',
    'a/1.in=input:1 b=link:a a/up=link:.. 2.in=link:b/1.in',
    '2.in>:solved a/1.in>:solved b/1.in>:solved',
  ],
  [
    'folders that link to each other',
    'a/1.in=input:1 a/b=link:../b b/a=link:../a',
    'a/1.in>:solved a/b/a/1.in>:solved b/a/1.in>:solved',
  ],
  [
    'links that leave',
    `${ONE} tests=link:/srv/tests testlib.h=link:../testlib.h 2.out=link:gone`,
    `${MATCH} 2.out!link tests!link`,
  ],
  ['numbers under a name of their own', `${ONE} x.txt=text:5 10\n`, `${MATCH} x.txt!invalid-input`],
  ['such numbers below a title', `${ONE} x=text:第一组\n3 3\n1 2 3\n4 5O`, `${MATCH} x!invalid-input`],
  ['such numbers in UTF-32', `${ONE} x=text:${[...'1 2 3'].join('\0\0\0')}\0\0\0`, `${MATCH} x!invalid-input`],
  ['a cut input with commas', `${ONE} x.csv=text:3,3,\n1,2,3\n4,5`, `${MATCH} x.csv>:rejected`],
  ['a cut input called as a setting', `${ONE} limit.txt=text:3 3\n1 2 3\n4 5`, `${MATCH} limit.txt>:rejected`],
  ['a swapped one called so', `${ONE} max_time=swapped`, `${MATCH} max_time>:rejected`],
  ['a table of times', `${ONE} bench.csv=text:n,ms\n10,1\n500,20\n`, `${MATCH} bench.csv!not-a-test`],
  [
    'labelled lines, with every answer there',
    `${ONE} run.txt=text:Case #1: 4\n stamp=text:`,
    `${MATCH} run.txt!not-a-test stamp!not-a-test`,
  ],
  ['labelled lines with a role word', `${ONE} answers.txt=text:Case #1: 4\n`, `${MATCH} answers.txt!not-a-test`],
  ['labelled lines, with an answer missing', '1.in=input:1 run.txt=text:答案是 4。', '1.in>:solved run.txt!not-a-test'],
  ['a test saved by WordPad', `${ONE} 2.in.rtf=text:{\\rtf1}`, `${MATCH} 2.in.rtf!not-a-test`],
  ['a download that has not finished', '1.dat=input:1 2.dat.part=binary', '1.dat>:solved 2.dat.part!not-a-test'],
  ['a crash message, before any answer', '1.in=input:1 3.out=text:Killed', '1.in>:solved 3.out!answer-without-input'],
  ['a crash message under unknown words', 'q1.txt=input:1 a1.txt=text:Killed', 'q1.txt>:solved a1.txt!not-a-test'],
  ['text like tests that have no numbers', 'a.dat=input:1 b.dat=text:Killed', 'a.dat>:solved b.dat!not-a-test'],
  ['text with only their ending', `${ONE} nohup.out=text:started\n`, MATCH],
  ['text with the number of a test', '1.in=input:1 项目1.dev=text:[Project]\n 1.o=binary', '1.in>:solved'],
  ["zeros in the inputs' folder", 'in/a=input:1 in/b=zeros', 'in/a>:solved in/b!not-a-test'],
  ['the name of a file, as a setting', `${ONE} output.name=text:1.out\n`, `${MATCH} output.name!not-a-test`],
  ['a source that iCloud has not downloaded', `${ONE} .std.cpp.icloud=binary .git/.1.in.icloud=binary`, MATCH],
  ["a drive's root", `${ONE} $RECYCLE.BIN/S-1/$R0.out=wrong:1`, MATCH],
  [
    'a stress test in .txt files',
    'data.txt=input:1 std.txt=right:1 my.txt=right:1 a.out=program',
    'data.txt>std.txt:match',
  ],
  ["a program's output beside one test", `${ONE} my.out=right:1`, MATCH],
  ['the same beside two', `${ONE} 2.in=input:1 my.out=right:1`, `${MATCH} 2.in>:solved my.out!answer-without-input`],
  ['an input called as an answer', `${ONE} big.ans=input:2`, `${MATCH} big.ans!misnamed-input`],
  [
    "an input in the answers' folder",
    'in/a=input:1 out/a=right:1 out/b=input:2',
    'in/a>out/a:match out/b!misnamed-input',
  ],
  [
    "an input with the answers' ending",
    '1.dat=input:1 1.res=right:1 2.res=input:2',
    '1.dat>1.res:match 2.res!misnamed-input',
  ],
  ['an input about answers', `${ONE} negative_answer.txt=input:2`, `${MATCH} negative_answer.txt>:solved`],
  ['a name used twice', `1.in=input:2 ${ONE}`, `${MATCH} 1.in!duplicate-name`],
  ['the same file added twice', `${ONE} ${ONE} README=text:a README=text:b`, MATCH],
])('%s', async ([, line, expected]) => {
  const result = await check(setAsZip(filesOf(line)));
  expect(digest(result).split(' ').sort()).toEqual(expected.split(' ').sort());
  expect(result.ok).toBe(!/mismatch|rejected|!/.test(expected));
  expect(await check(await setAsTar(filesOf(line)))).toEqual(result);
});

test("a tar's hard link is its target", async () => {
  const tar = await tarOf([
    ['a/1.in', inputOf(1)],
    ['b/2.in', undefined, { type: 'link', linkname: './a/1.in' }],
    ['b/2.out', '5'],
  ]);
  expect(digest(await check(tar))).toBe('a/1.in>:solved b/2.in>b/2.out:mismatch');
});

test('under strict, an untidy input is a case whatever its name, and stray text still is not', async () => {
  const result = await check(zipOf({ big: inputOf(1).trim(), 'big.out': '4', about: 'Hello\n' }), {
    strict: true,
  });
  expect(digest(result)).toBe('big>big.out:rejected about!not-a-test');
  expect(result.cases[0].error.code).toBe('not-strict');
});

test('a member that cannot be read is unchecked, unless it is named as a source', async () => {
  const locked = ['big.txt', 'std.cpp'].map((name) => [name, 'x', { flags: 1 }]);
  expect(digest(await check(zipOf([['1.in', inputOf(1)], ...locked])))).toBe('1.in>:solved big.txt!unreadable-member');
});

test.for([
  ['CP866', '\xe2\xa5\xe1', '\xe2\xa5\xe2'],
  ['GBK and UTF-8', '\xd6\xd0', '\xe4\xb8\xad'],
  ['control characters', 'a\x01', 'a\x02'],
])('names in %s that decode alike stay two tests', async ([, ...stems]) => {
  const members = stems.flatMap((stem, k) => [
    [Buffer.from(`${stem}.in`, 'latin1'), inputOf(k)],
    [Buffer.from(`${stem}.out`, 'latin1'), '3'],
  ]);
  const result = await check(zipOf(members));
  expect([result.summary, new Set(await answerNamesOf(result)).size]).toMatchObject([
    { total: 2, match: 1, mismatch: 1 },
    2,
  ]);
});

test.for([
  ['a video', 'talk.mp4', '\0\0\0\x20ftypisom'],
  ['a PDF', 'statement', '%PDF-1.7\n'],
  ['a log', 'gen.txt', '2026-01-01 started\n'],
])('%s costs only its first bytes', async ([, name, start]) => {
  const zip = zipOf([
    [name, Buffer.concat([Buffer.from(start), Buffer.alloc(30e6, 'x')]), { method: 0 }],
    ['1.in', inputOf(1)],
  ]);
  let bytes = 0;
  const read = (from, to) => observed(chunked(zip.subarray(from, to), [65_536]), (chunk) => (bytes += chunk.length));
  expect((await checkRanges({ size: zip.length, read }, {})).summary.solved).toBe(1);
  expect(bytes).toBeLessThan(1e6);
});

test.for([
  ['4.0\n', '`4.0` in place of 4'],
  ['+4\n', '`+4` in place of 4'],
  ['04\n', '`04` in place of 4'],
  ['４\n', 'full-width'],
  ['\ufeff4\n', 'byte-order mark'],
  [Buffer.from('\ufeff4\r\n', 'utf16le'), 'UTF-16'],
  ['\n4\n', 'a blank before'],
  ['4\n\x1a', 'Ctrl-Z'],
])('answer file %# matches with a warning, and under strict is a mismatch', async ([content, cause]) => {
  const zip = zipOf({ '1.in': inputOf(1), '1.out': content });
  const message = expect.stringContaining(cause);
  const tolerant = await check(zip);
  expect(tolerant).toMatchObject({
    ok: true,
    cases: [{ verdict: 'match', warnings: [{ code: 'answer-format', message }] }],
  });
  expect(headlineOf(tolerant)).toBe(
    '1 case checked; 1 answer matched; 1 has warnings, so a judge may not accept these files',
  );
  expect((await check(zip, { strict: true })).cases).toMatchObject([
    { verdict: 'mismatch', error: { code: 'not-strict', message } },
  ]);
});

test('under strict, blanks at the end of an answer are fine, and a second answer in a bad form is not', async () => {
  const files = { '1.in': inputOf(1), '1.ans': '4 \t\r\n\n' };
  expect((await check(zipOf(files), { strict: true })).cases).toEqual([
    expect.objectContaining({ verdict: 'match', warnings: undefined }),
  ]);
  expect((await check(zipOf({ ...files, '1.out': '4.0' }), { strict: true })).ok).toBe(false);
});

test('a Git LFS pointer is named as one, wherever it stands', async () => {
  const crlf = LFS_POINTER.replaceAll('\n', '\r\n');
  const messages = [
    await solve(crlf).catch(({ message }) => message),
    (await check(Buffer.from(LFS_POINTER))).error.message,
    (await check(zipOf({ y: LFS_POINTER }))).error?.message,
    (await check(zipOf({ '1.in': inputOf(1), '1.out': crlf }))).cases[0].error.message,
    (await check(zipOf({ '1.in': inputOf(1), 'more.zip': LFS_POINTER }))).unchecked[0].message,
  ];
  expect(messages).toEqual(messages.map(() => expect.stringContaining('git lfs pull')));
});

test('a slip in the only input of its folder is not taken for another problem', async () => {
  const result = await check(zipOf({ 'a/1.in': inputOf(1), 'b/1.in': '1 2\n5\n6 7O\n1 1\n0 0 0 0\n', 'c/1.in': '' }));
  expect(result.summary.rejected).toBe(2);
  expect(JSON.stringify(result)).not.toContain('another problem');
});

test('the headline says what was compared, and has the colour of success only if something was', async () => {
  const said = async (line, ignore) => {
    const result = await check(setAsZip(filesOf(line)), { ignore });
    return [result.ok, toneOf(result), headlineOf(result)];
  };
  expect(await said('1.in=input:1 2.in=input:2')).toEqual([
    true,
    'warned',
    '2 cases checked; 2 had no answer file; no answer was compared',
  ]);
  expect(await said(`${ONE} a.zip=zip b.zip=zip`, ['*.zip'])).toEqual([
    true,
    'ok',
    'No problems in 1 case; 1 answer matched; 2 files were ignored',
  ]);
});

describe('answers.zip follows a layout that was inferred', () => {
  test.for([
    ['q1.txt', 'a1.txt', 'q12.txt', 'a12.txt'],
    ['input1.in', 'output1.out', 'input2.in', 'output2.out'],
    ['inputs/small.txt', 'expected/small.txt', 'inputs/big_2.txt', 'expected/big_2.txt'],
    ['Test01/duel.inp', 'Test01/duel.out', 'Test02/duel.inp', 'Test02/duel.out'],
    ['duel.in.1a', 'duel.out.1a', 'duel.in.2b', 'duel.out.2b'],
    ['1/1.in', '1/1.diff', '2/3.in', '2/3.diff'],
    ['3.in', '03.out', '4.in', '04.out'],
    ['a.dat', 'a.key', 'g/max.dat', 'g/max.key'],
  ])('%s → %s, so %s → %s', async ([input, answer, other, expected]) => {
    const result = await check(zipOf({ [input]: inputOf(1), [answer]: '4', [other]: inputOf(2) }));
    expect((await answerNamesOf(result)).sort()).toEqual([answer, expected].sort());
    expect(headlineOf(result)).toBe('2 cases checked; 1 answer matched; 1 had no answer file');
  });
});

/** Where the role goes in a path. `$` is the role's word, and `#` the test's own name. */
const PATTERNS = [
  '#.$',
  '#.$.txt',
  '$#.txt',
  '$_#',
  '#_$.txt',
  '$/#.txt',
  '$/#',
  '$/$#.dat',
  'duel.$.#',
  '#/duel.$',
  '#/$.txt',
  'a/$/g1/#.txt',
];
const WORDS = [
  ['in', 'out'],
  ['in', 'ans'],
  ['inp', 'out'],
  ['input', 'output'],
  ['input', 'answer'],
  ['INPUT', 'EXPECTED'],
  ['inputs', 'outputs'],
  ['输入', '输出'],
  ['输入', '答案'],
];
const STEMS = [
  (k) => `${k}`,
  (k) => `0${k}`,
  (k) => `${k % 2}_${k}`,
  (k) => `${k}${'abc'[k % 3]}`,
  (k) => `-${'zyxwvu'[k]}`,
  (k) => `.第${k}组`,
];

test('under any naming scheme a sound set is ok, and a spoilt one is not', () =>
  fc.assert(
    fc.asyncProperty(
      fc.tuple(
        ...[PATTERNS, WORDS, STEMS, ['', 'P8888/', '数据/day 1/']].map((choices) => fc.constantFrom(...choices)),
      ),
      fc.integer({ min: 2, max: 6 }),
      fc.nat(),
      fc.constantFrom('spoil', 'empty', 'delete input', 'rename input', 'rename answer'),
      fc.stringMatching(/^[b-h]{3,6}9?$/),
      fc.boolean(),
      async ([pattern, words, stem, root], count, choice, harm, newName, asTar) => {
        const nameOf = (role, own) =>
          root +
          pattern
            .replaceAll('$', words[role])
            .replace('#', own)
            .replace(/(^|\/)\./, '$1');
        const tests = Array.from({ length: count }, (_, k) => [
          [nameOf(0, stem(k)), `input:${k}`],
          [nameOf(1, stem(k)), `right:${k}`],
        ]);
        const strays = [
          [`${root}time_limit.txt`, 'text:2'],
          [`${root}std.cpp`, 'text:int main() {}'],
        ];
        const run = async () => {
          const files = [...tests.flat(), ...strays];
          return check(asTar ? gzipSync(await setAsTar(files.reverse())) : setAsZip(files));
        };
        expect(await run()).toMatchObject({ ok: true, summary: { total: count, match: count } });

        const [input, answer] = tests[choice % count];
        if (harm === 'spoil') answer[1] = 'wrong:0';
        if (harm === 'empty') answer[1] = 'text:';
        if (harm === 'delete input') tests[choice % count].shift();
        if (harm === 'rename input') input[0] = `${root}${newName}`;
        if (harm === 'rename answer') answer[0] = nameOf(1, `-${newName}`);
        expect((await run()).ok).toBe(false);
      },
    ),
    samples(400),
  ));
