// As much of CloudFormation, STS, SSM and S3 as `cdk deploy` calls, on loopback. It keeps one stack's template.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { xmlOf } from '../../../tools/local/listing.ts';

const StackId = 'arn:aws:cloudformation:us-east-1:000000000000:stack/P8888/1';
const TIME = '2100-01-01T00:00:00Z';

export async function startCloudFormation() {
  const aws = { template: undefined, status: 'CREATE_COMPLETE', isDenied: false, deployments: 0, readers: [] };
  const objects = new Map();
  let changeSet = null;

  const refuse = (Code, Message) => {
    throw { Code, Message };
  };
  const existing = (name) =>
    (name.includes('P8888') && aws.template) || refuse('ValidationError', `Stack with id ${name} does not exist`);
  const ACTIONS = {
    GetCallerIdentity: () => ({ Account: '000000000000', Arn: 'arn:aws:iam::000000000000:user/local' }),
    AssumeRole: () => ({
      Credentials: { AccessKeyId: 'role', SecretAccessKey: 'x', SessionToken: 'x', Expiration: TIME },
    }),
    DescribeStacks({ StackName }) {
      if (aws.isDenied) refuse('AccessDenied', 'not authorized to perform cloudformation:DescribeStacks');
      const outputs = Object.entries(existing(StackName).Outputs ?? {});
      const member = outputs.map(([OutputKey, { Value }]) => ({ OutputKey, OutputValue: String(Value) }));
      return {
        Stacks: { member: { StackName, StackId, CreationTime: TIME, StackStatus: aws.status, Outputs: { member } } },
      };
    },
    GetTemplate: ({ StackName }) => ({ TemplateBody: JSON.stringify(existing(StackName)) }),
    CreateChangeSet({ TemplateBody, TemplateURL }) {
      changeSet = JSON.parse(TemplateBody ?? objects.get(TemplateURL.split('/').at(-1)));
      return { Id: 'changes', StackId };
    },
    DeleteChangeSet() {
      changeSet = null;
    },
    DescribeChangeSet: () =>
      !changeSet
        ? refuse('ChangeSetNotFound', 'no such change set')
        : {
            ChangeSetId: 'changes',
            ChangeSetName: 'changes',
            StackId,
            Status: 'CREATE_COMPLETE',
            ExecutionStatus: 'AVAILABLE',
            Changes: { member: { Type: 'Resource' } },
          },
    ExecuteChangeSet() {
      Object.assign(aws, { template: changeSet, deployments: aws.deployments + 1 });
    },
  };

  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await text(request);
    if (headers['x-amz-target']) return response.end('{"Parameter":{"Value":"99"}}'); // the bootstrap stack's version
    if (method === 'PUT')
      objects.set(url.split('?')[0].split('/').at(-1), body.slice(body.indexOf('{'), body.lastIndexOf('}') + 1));
    if (method !== 'POST') return response.end('<Empty></Empty>');
    const { Action, ...input } = Object.fromEntries(new URLSearchParams(body));
    if (Action === 'DescribeStacks')
      aws.readers.push(/Credential=(\w+)\/\d+\/([\w-]+)/.exec(headers.authorization).slice(1).join(' '));
    try {
      response.end(xmlOf({ [`${Action}Response`]: { [`${Action}Result`]: ACTIONS[Action]?.(input) ?? {} } }));
    } catch (refusal) {
      response.writeHead(400).end(xmlOf({ ErrorResponse: { Error: refusal } }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(aws, {
    endpoint: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  });
}
