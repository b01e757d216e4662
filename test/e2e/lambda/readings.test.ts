import { expect, test } from 'vitest';
import { apiOf } from '../../support/api.ts';
import { readCase } from '../../support/cases.ts';
import { cloudForTests } from '../../support/suite.ts';

const cloud = await cloudForTests();
const { post } = await apiOf(cloud);

test.for([
  ['thousands-point.in', 'ambiguous-number'],
  ['ragged-rows.in', 'ragged-rows'],
  ['mistyped-header.in', 'not-an-integer'],
])('%s gets no number from the bucket or the API', async ([name, code]) => {
  const input = readCase(`rejected/${name}`);
  expect(await cloud.drop(name, input)).toMatchObject({ status: 'rejected', error: { code } });
  expect(await cloud.files(name)).toEqual(['result.json']);
  expect(await post('/solve', input, { accept: 'text/plain' })).toMatchObject({
    status: 422,
    body: { error: { code } },
  });
});
