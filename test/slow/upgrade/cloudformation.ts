// As much of CloudFormation as a stack's notification resources meet. It runs CDK's own handler, which needs Python.
import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { inProject } from '../../support/cases.ts';

/** A handler gets every scalar as a string. An intrinsic function's own text stands for its value. */
const resolved = (properties) =>
  JSON.parse(JSON.stringify(properties), (_, value) => {
    if (typeof value === 'boolean') return String(value);
    return /^(Fn::|Ref$)/.test(Object.keys(value)[0]) ? JSON.stringify(value) : value;
  });

/** The tests repeat many deployments, and each call starts Python. */
const outputs = new Map();
function runHandler(input) {
  if (!outputs.has(input))
    outputs.set(
      input,
      execFileSync('python3', [inProject('test/slow/upgrade/run-handler.py')], { input, stdio: 'pipe' }),
    );
  return JSON.parse(outputs.get(input));
}

/** `isReversed` chooses the order of resources that do not depend on each other. */
export function newStack({ code, bucket, isReversed }) {
  let deployed = {};

  function send(RequestType, LogicalResourceId, now, old) {
    const event = {
      RequestType,
      LogicalResourceId,
      StackId: 'stack',
      RequestId: 'request',
      ResponseURL: 'http://127.0.0.1:9',
      ResourceProperties: resolved(now.Properties),
      OldResourceProperties: old && resolved(old.Properties),
    };
    const state = runHandler(JSON.stringify({ code, event, bucket }));
    bucket = state.bucket;
    if (state.reply.Status !== 'SUCCESS') throw new Error(state.reply.Reason);
  }

  function inOrder(resources) {
    const withDependencies = (id) => [
      ...(resources[id].DependsOn ?? []).filter((each) => resources[each]).flatMap(withDependencies),
      id,
    ];
    const ids = Object.keys(resources);
    return [...new Set((isReversed ? ids.reverse() : ids).flatMap(withDependencies))];
  }

  return {
    /** Creates and updates, and then deletes what has gone. There is no rollback. */
    deploy(resources) {
      for (const id of inOrder(resources)) {
        if (!isDeepStrictEqual(deployed[id]?.Properties, resources[id].Properties))
          send(deployed[id] ? 'Update' : 'Create', id, resources[id], deployed[id]);
      }
      for (const id of inOrder(deployed).reverse())
        if (!resources[id] && deployed[id].DeletionPolicy !== 'Retain') send('Delete', id, deployed[id]);
      deployed = resources;
    },
    /** As an update of the stack that owns the bucket does. */
    overwrite(configuration) {
      bucket = configuration;
    },
    /** Each rule's prefix and the start of its queue's logical id. */
    rules: () =>
      (bucket.QueueConfigurations ?? [])
        .map(
          ({ Filter, QueueArn }) =>
            `${Filter.Key.FilterRules.find(({ Name }) => Name === 'Prefix').Value} ${/[A-Z]Queue|Results|theirs/.exec(QueueArn)}`,
        )
        .sort(),
  };
}
