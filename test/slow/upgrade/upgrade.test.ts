// npm run test:slow -- upgrade: every trigger survives an upgrade, and none survives the stack.

import { readFileSync } from 'node:fs';
import { RemovalPolicies } from 'aws-cdk-lib';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { afterAll, describe, expect, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { inProject, scratchFolder } from '../../support/cases.ts';
import { newStack } from './cloudformation.ts';
import { BUCKETS, notificationsIn, resourcesOf } from './stacks.ts';

const RELEASED = JSON.parse(readFileSync(inProject('test/release/notifications.json'), 'utf8'));
const outdir = scratchFolder((remove) => afterAll(remove));
const RULES = { A: ['inbox/ AQueue'], B: ['B/inbox/ BQueue', 'B/results/ Results'], C: ['C/inbox/ CQueue'] };
const THEIRS = {
  Id: 'theirs',
  Events: ['s3:ObjectCreated:*'],
  QueueArn: 'theirs',
  Filter: { Key: { FilterRules: [{ Name: 'Prefix', Value: 'photos/' }] } },
};
const IMPORT_OF_A = {
  'of another stack': (stack) =>
    Bucket.fromBucketName(new Construct(stack, 'A'), 'Bucket', BUCKETS['of another stack'](stack).bucketName),
  'imported by name': (stack) => BUCKETS['imported by name'](stack, 'A'),
  'imported by Fn.importValue': (stack) => BUCKETS['imported by Fn.importValue'](stack, 'A'),
};
const rulesOf = (ids) => [...[...ids].flatMap((id) => RULES[id]), 'photos/ theirs'].sort();

describe.for(Object.keys(BUCKETS))('on a bucket %s', (kind) => {
  const made = ['A', 'B', 'AB', 'BA', 'ABC'].map((ids) => [ids, resourcesOf(P8888Solver, kind, ids, outdir)]);
  const now = Object.fromEntries(made.map(([ids, resources]) => [ids, notificationsIn(resources)]));
  const code = Object.values(made[0][1]).find(({ Properties }) => Properties?.Code?.ZipFile).Properties.Code.ZipFile;

  test('a trigger that another stack has removed comes back with p8888:restoreTrigger, and only with it', () => {
    const stack = newStack({ code, bucket: {}, isReversed: false });
    stack.deploy(now.AB);
    stack.overwrite({ QueueConfigurations: [THEIRS] });
    stack.deploy(now.AB);
    expect(stack.rules()).toEqual(rulesOf(''));
    stack.deploy(
      notificationsIn(resourcesOf(P8888Solver, kind, 'AB', outdir, { context: { 'p8888:restoreTrigger': '1' } })),
    );
    expect(stack.rules()).toEqual(rulesOf('AB'));
    stack.deploy(now.AB);
    expect(stack.rules()).toEqual(rulesOf('AB'));
  });

  describe.for(['one order', 'the other'])('in %s', (order) => {
    function stackOf(resources) {
      const stack = newStack({ code, bucket: { QueueConfigurations: [THEIRS] }, isReversed: order === 'the other' });
      stack.deploy(resources);
      return stack;
    }
    function expectSteps(stack, steps) {
      for (const ids of steps) {
        stack.deploy(now[ids] ?? {});
        expect(stack.rules(), ids).toEqual(rulesOf(ids));
      }
    }

    test.for(['0.4.0', 'nothing'])('from %s, and then the stack is removed', (release) => {
      expectSteps(stackOf(release === 'nothing' ? {} : RELEASED[release][kind]), ['AB', '']);
    });

    // 0.7.0's notifications are those of 0.4.0.
    test.for(['0.1.0', '0.2.0', '0.3.0'])('from %s, by way of 0.7.0', (release) => {
      const stack = stackOf(RELEASED[release][kind]);
      stack.deploy(RELEASED['0.4.0'][kind]);
      expectSteps(stack, ['AB', '']);
    });

    test('a later solver can be added and removed', () => expectSteps(stackOf(now.AB), ['ABC', 'AB', 'A', '']));

    test("removing a later solver keeps the first one's trigger, though the app destroys all on removal", () => {
      const [both, first] = ['AB', 'A'].map((ids) =>
        notificationsIn(
          resourcesOf(P8888Solver, kind, ids, outdir, { change: (app) => RemovalPolicies.of(app).destroy() }),
        ),
      );
      const stack = stackOf(both);
      stack.deploy(first);
      expect(stack.rules()).toEqual(rulesOf('A'));
    });

    test('as the docs say, the first solver is removed by giving its import to the next', () => {
      expect(() => stackOf(now.AB).deploy(now.B)).toThrow('ambiguously defined');
      const stack = stackOf(now.AB);
      stack.deploy(notificationsIn(resourcesOf(P8888Solver, kind, 'B', outdir, { bucketFor: IMPORT_OF_A[kind] })));
      expect(stack.rules()).toEqual(rulesOf('B'));
      expectSteps(stack, ['']);
    });
  });
});
