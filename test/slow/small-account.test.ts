// Under `maxMemorySize`, what does not fit gets a result that names the prop. `npm run tune -- 512` runs what does fit.
import { expect, test } from 'vitest';
import { zipOf } from '../support/archives.ts';
import { inputOf } from '../support/sets.ts';
import { cloudForTests } from '../support/suite.ts';

const cloud = await cloudForTests({ env: { AWS_LAMBDA_FUNCTION_MEMORY_SIZE: '512', MAX_MEMORY_SIZE: '512' } });
const members = (count, length) =>
  Array.from({ length: count }, (_, k) => [`${k}.in`.padStart(length, 'x'), '', { method: 0 }]);

test.for([
  ['members', members(19_001, 0), '19,000 members'],
  ['names', members(1700, 4000), '6 MiB in all'],
])('a set with too many %s', async ([name, files, says]) => {
  const { error } = await cloud.drop(`${name}.zip`, zipOf([['1.in', inputOf(1)], ...files]));
  expect(error.message).toMatch(new RegExp(`${says}.*\`maxMemorySize\``));
});

test('an input that does not fit the API', async () => {
  const reply = await fetch(`${cloud.apiUrl}/solve?schedule=true`, { method: 'POST', body: '10000 10000\n' });
  expect((await reply.json()).error).toMatchObject({
    code: 'not-enough-memory',
    message: expect.stringContaining('`maxMemorySize`'),
  });
});
