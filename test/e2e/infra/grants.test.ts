// A grant is written into some policy, or throws.
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { AccountPrincipal, User } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { expect, onTestFinished, test } from 'vitest';
import { P8888Solver } from '../../../dist/cdk.js';
import { scratchFolder } from '../../support/cases.ts';

const newStack = () => new Stack(new App({ outdir: scratchFolder(onTestFinished) }), 'S');
const account = new AccountPrincipal('111111111111');
const GRANTS = {
  grantReadResults: ['GetObject results/', 'ListBucket'],
  grantSubmit: ['AbortMultipartUpload inbox/', 'GetObject results/', 'ListBucket', 'PutObject inbox/'],
  grantRetry: [
    'GetObject inbox/',
    'GetObject results/',
    'GetObjectTagging inbox/',
    'ListBucket',
    'PutObject inbox/',
    'PutObjectTagging inbox/',
  ],
};

/** What the statements allow, each as an action and a folder. */
const allowedBy = (statements) =>
  statements
    .flatMap(({ Action, Resource }) =>
      [Action]
        .flat()
        .flatMap((action) =>
          [Resource]
            .flat()
            .map((arn) => `${action.split(':')[1]} ${/\w+\/(?=\*)/.exec(JSON.stringify(arn)) ?? ''}`.trim()),
        ),
    )
    .sort();

const statementsOf = (stack, type, document = 'PolicyDocument') =>
  Object.values(Template.fromStack(stack).findResources(type))
    .flatMap(({ Properties }) => Properties[document].Statement)
    .filter(({ Principal }) => JSON.stringify(Principal).includes('111111111111'));

test.for(Object.entries(GRANTS))(
  '%s goes to a user, and for an account into the policies of the bucket and its key',
  ([grant, allowed]) => {
    const stack = newStack();
    const data = new Stack(stack.node.root, 'Data');
    const own = new P8888Solver(stack, 'Own');
    const user = new User(stack, 'User');
    own[grant](account);
    own[grant](user);
    new P8888Solver(stack, 'Guest', { bucket: new Bucket(data, 'B', { encryptionKey: new Key(data, 'K') }) })[grant](
      account,
    );
    expect(allowedBy(stack.resolve(user.node.findChild('DefaultPolicy').document).Statement)).toEqual(allowed);
    for (const each of [stack, data]) expect(allowedBy(statementsOf(each, 'AWS::S3::BucketPolicy'))).toEqual(allowed);
    expect(allowedBy(statementsOf(data, 'AWS::KMS::Key', 'KeyPolicy'))).toEqual(
      grant === 'grantReadResults' ? ['Decrypt'] : ['Decrypt', 'GenerateDataKey'],
    );
  },
);

test('a grant that no policy can hold throws', () => {
  const stack = newStack();
  const encryptionKey = Key.fromKeyArn(stack, 'K', 'arn:aws:kms:us-east-1:000000000000:key/1');
  const imported = new P8888Solver(stack, 'Imported', { bucket: Bucket.fromBucketName(stack, 'B', 'theirs') });
  const encrypted = new P8888Solver(stack, 'Encrypted', { bucket: new Bucket(stack, 'E', { encryptionKey }) });
  for (const grant of Object.keys(GRANTS)) {
    expect(() => imported[grant](account)).toThrow(/111111111111.*imported bucket/);
    expect(() => encrypted[grant](account)).toThrow('imported KMS key');
  }
  expect(() => imported.grantInvoke(account)).toThrow('no resource policy');
});
