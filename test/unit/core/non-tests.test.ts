// What is skipped for its place or its kind, and the nearest file that must not be.
import { expect, test } from 'vitest';
import { check } from '../../support/archives.ts';
import { setAsZip } from '../../support/sets.ts';

const NUMBERED = { '1.in': 'input:1', '1.out': 'right:1', '2.in': 'input:2', '2.out': 'right:2' };

async function isSkipped(name, content, others = NUMBERED) {
  const { skipped, unchecked, cases } = await check(setAsZip({ ...others, [name]: content }));
  expect(JSON.stringify([skipped, unchecked, cases])).toContain(JSON.stringify(name));
  return skipped.some((each) => each.name === name);
}

test.for([
  ['problem.xml', 'statement-sections/english'],
  ['task.yaml', 'gen'],
  ['problem.yaml', 'input_validators'],
  ['problem.yaml', 'data/invalid_input'],
  ['domjudge-problem.ini', 'submissions/accepted'],
  ['Round 2.CDF', 'Source/alice'],
  ['data/dataconf.xml', 'src'],
])('beside %s, %s/ holds no tests, but it does anywhere else', async ([marker, folder]) => {
  const isSkippedBeside = (name, markerName) => isSkipped(name, 'input:9', { ...NUMBERED, [markerName]: 'text:' });
  expect(await isSkippedBeside(`${folder}/9.in`, marker)).toBe(true);
  expect(await isSkippedBeside(`day1/a/${folder}/9.in`, `day1/a/${marker}`)).toBe(true);

  expect(await isSkipped(`${folder}/9.in`, 'input:9')).toBe(false);
  expect(await isSkippedBeside(`${folder}/9.in`, `${marker}.bak`)).toBe(false);
  expect(await isSkippedBeside(`${folder}/9.in`, `other/${marker}`)).toBe(false);
  expect(await isSkippedBeside(`tests/${folder}/9.in`, marker)).toBe(false);
});

test("a package's marker hides only the folders of its own kind, and no file", async () => {
  const cms = { ...NUMBERED, 'task.yaml': 'text:' };
  expect(await isSkipped('files/9.in', 'input:9', cms)).toBe(false);
  expect(await isSkipped('gen', 'input:9', cms)).toBe(false);
  expect(await isSkipped('files/9.in', 'input:9', { ...cms, 'problem.xml': 'text:' })).toBe(true);
});

test.for([
  ['README', 'text:prose', true],
  ['README', 'lfs', false],
  ['README', 'zip', false],
  ['README', 'input:9', false],
  ['info', 'text:{"spj": false}', true],
  ['info', 'zip', false],
  ['randomseed.txt', 'text:42', true],
  ['randomseed.txt', 'text:Segmentation fault', false],
  ['overtime.txt', 'text:42', false],
  ['time_hack.txt', 'text:42', false],
  ['1.desc', 'text:prose', true],
  ['1.describe', 'text:prose', false],
  ['big.tmp', 'text:3000  3000 \n', false],
  ['notes.log', 'text:took 30 40\n', true],
  ['notes.log', 'text:30 40 tests ran\n', true],
  ['9.in~', 'input:9', true],
  ['9~.in', 'input:9', false],
])('%s, which holds %j, is skipped: %s', async ([name, content, expected]) => {
  expect(await isSkipped(name, content)).toBe(expected);
});
