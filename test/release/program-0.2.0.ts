import { readFileSync } from 'node:fs';
import { App, Stack } from 'aws-cdk-lib';
import { SubnetType, Vpc } from 'aws-cdk-lib/aws-ec2';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import {
  type ArchiveResult,
  type Case,
  type CheckOptions,
  checkArchive,
  type InputAudit,
  LIMITS,
  type Misreading,
  type SetAudit,
  type Skipped,
  solve,
  type Unchecked,
  type Verdict,
} from 'p8888-solver';
import { P8888Solver } from 'p8888-solver/cdk';

const [outdir, zipFile] = process.argv.slice(2);
const inputAudit: InputAudit | undefined = (await solve('1 1\n1\n2\n3\n0 0 0 0\n', { audit: true })).audit;

const options: CheckOptions = { strict: false, audit: true };
const bytes = new Uint8Array(readFileSync(zipFile));
const results: ArchiveResult[] = [];
for (const archive of [bytes, bytes.buffer, new Blob([bytes])]) results.push(await checkArchive(archive, options));
const [{ cases, unchecked, skipped, audit }] = results;
const setAudit: SetAudit | undefined = audit;
const verdicts: Verdict[] = cases.map((each: Case) => each.verdict);
const explainedBy: Misreading[] = cases.flatMap((each) => each.explainedBy ?? []);

const app = new App({ outdir });
const stack = new Stack(app, 'Theirs');
const solver = new P8888Solver(stack, 'Solver', {
  prefix: 'team/',
  vpc: new Vpc(stack, 'Vpc'),
  vpcSubnets: { subnetType: SubnetType.PRIVATE_WITH_EGRESS },
  allowedOrigins: ['https://judge.example'],
  api: { page: true },
});
solver.onResult(new SqsDestination(new Queue(stack, 'Results')));

console.log(
  JSON.stringify({
    subtask: inputAudit?.subtask,
    ok: results.map(({ ok }) => ok),
    verdicts,
    explainedBy,
    unchecked: unchecked.map(({ name, code }: Unchecked) => [name, code]),
    skipped: skipped.map(({ name }: Skipped) => name),
    uncaught: setAudit?.uncaught,
    gap: LIMITS.bytesBetweenNumbers,
    hasPage: solver.pageUrl !== undefined,
    stacks: app.synth().stacks.length,
  }),
);
