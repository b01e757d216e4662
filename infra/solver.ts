import { Duration, Names } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { type Alarm, Metric, type MetricOptions } from 'aws-cdk-lib/aws-cloudwatch';
import { type IVpc, SecurityGroup, type SubnetSelection } from 'aws-cdk-lib/aws-ec2';
import * as iam from 'aws-cdk-lib/aws-iam';
import { CfnEventSourceMapping, type Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { EventType, type IBucket, type IBucketNotificationDestination } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import * as sqs from 'aws-cdk-lib/aws-sqs';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRIC_NAMESPACE, METRICS, type MetricName } from '../lambda/aws/constants.ts';
import { BucketLayout } from '../lambda/storage/keys.ts';
import { addAlarms } from './alarms.ts';
import { type ApiOptions, SolverApi } from './api.ts';
import { ArchiveRuns } from './archive-runs.ts';
import { adoptBucket, allowOrigins, expireJobs, newBucket } from './bucket.ts';
import { warnOfConflicts } from './conflicts.ts';
import { addDashboard } from './dashboard.ts';
import { cannotGrant, grantAccess } from './grants.ts';
import { acknowledgeOwnWildcards } from './nag.ts';
import { notifierFor, notifyOfDrops } from './notifications.ts';
import { checkedOrigin } from './origins.ts';
import {
  amountOf,
  checkMemory,
  checkWhole,
  DEFAULT_CONCURRENCY,
  MAX_TIMEOUT,
  type SizingOptions,
  sizesFor,
} from './sizing.ts';
import { type Common, solverFunction } from './solver-function.ts';

export interface P8888SolverProps extends SizingOptions {
  /**
   * A bucket of your own. The solver uses `inbox/`, `results/` and `p8888-work/` in it.
   * @default a new one: private, encrypted, TLS-only, and kept when the stack is deleted
   */
  readonly bucket?: IBucket;
  /**
   * A folder for those three, such as `p8888/`, in a bucket that is shared.
   * @default the root of the bucket
   */
  readonly prefix?: string;
  /**
   * Runs every function in this VPC. The subnets must reach S3, SQS and Step Functions, by NAT or by endpoints.
   * @default no VPC
   */
  readonly vpc?: IVpc;
  /** @default the VPC's private subnets */
  readonly vpcSubnets?: SubnetSelection;
  /**
   * Origins, such as `https://judge.example`, whose pages may call the API and use its presigned URLs (CORS).
   * @default none
   */
  readonly allowedOrigins?: string[];
  /**
   * For the function that solves dropped files.
   * @default enough for the largest input in its slowest form
   */
  readonly timeout?: Duration;
  /**
   * How many files and ordinary archives are solved at once, and how many shards of each large archive: 2 to 1,000. The
   * number of runs is not limited, so several large archives can use all of a small account's concurrency.
   * @default 5, half of the concurrency that a new account may have
   */
  readonly maxConcurrency?: number;
  /**
   * Expires the API's jobs and the uploads of `p8888 submit`, with their results, after this many whole days. The bucket
   * must not be imported.
   * @default nothing expires
   */
  readonly jobRetention?: Duration;
  /** @default one month */
  readonly logRetention?: RetentionDays;
  /** @default the alarms tell nobody */
  readonly alarmTopic?: ITopic;
  /**
   * Adds a CloudWatch dashboard, and saves a query in Logs Insights. AWS charges for each dashboard past the third in an account.
   * @default false
   */
  readonly dashboard?: boolean;
  readonly api?: ApiOptions;
}

/**
 * The whole service: bucket, queue, functions, state machine, HTTP API and alarms.
 * @throws {RangeError} if a prop has a value that could not be deployed.
 * @example
 * import { App, Stack } from 'aws-cdk-lib';
 * import { P8888Solver } from 'p8888-solver/cdk';
 * new P8888Solver(new Stack(new App(), 'Judge'), 'Solver', { maxCells: 9_000_000 });
 */
export class P8888Solver extends Construct {
  readonly bucket: IBucket;
  readonly queue: sqs.Queue;
  readonly deadLetterQueue: sqs.Queue;
  readonly stateMachine: StateMachine;
  readonly httpApi: HttpApi;
  readonly apiUrl: string;
  /** Undefined with `api.page: false`. */
  readonly pageUrl?: string;
  readonly alarms: Alarm[];
  /** For alarms, tracing and layers of your own. */
  readonly functions: Readonly<Record<'drop' | 'giveUp' | 'api' | 'plan' | 'shard' | 'summarise', LambdaFunction>>;
  /** A bucket of another stack is imported as `bucket`. Its rules and its policy are added to this, the original. */
  private readonly givenBucket: IBucket;
  private readonly service: string;
  private readonly layout: BucketLayout;
  private hasResultDestination = false;

  constructor(scope: Construct, id: string, props: P8888SolverProps = {}) {
    super(scope, id);
    const { maxConcurrency = DEFAULT_CONCURRENCY, logRetention = RetentionDays.ONE_MONTH, api = {} } = props;
    const allowedOrigins = (props.allowedOrigins ?? []).map(checkedOrigin);
    const { vpc, vpcSubnets, timeout } = props;
    if (vpcSubnets && !vpc) throw new RangeError('vpcSubnets needs vpc');
    checkWhole('maxConcurrency', maxConcurrency, 2, 1000);
    checkMemory('api.memorySize', api.memorySize, 512, props.maxMemorySize);
    checkWhole('timeout, in seconds,', timeout && amountOf(timeout, 'toSeconds'), 1, MAX_TIMEOUT);
    const sizes = sizesFor(props);
    if (timeout) sizes.drop = { ...sizes.drop, timeoutSeconds: timeout.toSeconds() };
    if (api.memorySize) sizes.api = { ...sizes.api, memorySize: api.memorySize };

    const layout = new BucketLayout(props.prefix);
    this.layout = layout;
    const jobDays = props.jobRetention && amountOf(props.jobRetention, 'toDays');
    checkWhole('jobRetention, in days,', jobDays, 1, 36_500);
    this.bucket = props.bucket ? adoptBucket(this, props.bucket, layout, jobDays) : newBucket(this, layout, jobDays);
    this.givenBucket = props.bucket ?? this.bucket;
    warnOfConflicts(this, this.givenBucket, layout);
    if (allowedOrigins.length > 0) allowOrigins(this, this.givenBucket, allowedOrigins);
    if (jobDays) expireJobs(this.givenBucket, layout, jobDays);
    const network = vpc && { vpc, vpcSubnets, securityGroups: [new SecurityGroup(this, 'Functions', { vpc })] };
    const service = Names.uniqueResourceName(this, { maxLength: 100 });
    this.service = service;
    const common: Common = { bucket: this.bucket, layout, network, sizes, logRetention, service };

    const queueFor = (name: 'drop' | 'give-up'): sqs.QueueProps => ({
      encryption: sqs.QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
      // AWS advises six times the function's time-out, so that a throttled delivery is not counted as a failed one.
      visibilityTimeout: Duration.seconds(6 * sizes[name].timeoutSeconds),
    });
    this.deadLetterQueue = new sqs.Queue(this, 'DeadLetters', queueFor('give-up'));
    this.queue = new sqs.Queue(this, 'Queue', {
      ...queueFor('drop'),
      deadLetterQueue: { queue: this.deadLetterQueue, maxReceiveCount: 5 },
    });
    notifyOfDrops(notifierFor(this, this.bucket), this.queue, layout);

    const { queue, deadLetterQueue } = this;
    const runs = new ArchiveRuns(this, 'Archives', { common, maxConcurrency, queue, deadLetterQueue });
    this.stateMachine = runs.stateMachine;

    // One message an invocation: a time-out or a kill then counts against that input alone.
    const source = { batchSize: 1, reportBatchItemFailures: true };
    const access = { get: [layout.inbox, layout.results], put: [layout.results], delete: [layout.results] };
    const drop = solverFunction(this, 'drop', common, access);
    drop.addEventSource(new SqsEventSource(queue, { ...source, maxConcurrency }));
    drop.addEnvironment('QUEUE_URL', queue.queueUrl);
    drop.addEnvironment('STATE_MACHINE_ARN', this.stateMachine.stateMachineArn);
    this.stateMachine.grantStartExecution(drop);

    const giveUp = solverFunction(this, 'give-up', common, access);
    giveUp.addEventSource(new SqsEventSource(deadLetterQueue, { ...source, maxConcurrency: 2 }));
    giveUp.addEnvironment('QUEUE_URL', queue.queueUrl);
    queue.grant(giveUp, 'sqs:SendMessage');

    // China's regions refuse tags here, and an app's `Tags.of()` would add them: https://github.com/aws/aws-cdk/issues/31532
    for (const child of this.node.findAll())
      if (child instanceof CfnEventSourceMapping) child.addPropertyDeletionOverride('Tags');

    const { httpApi, handler, url } = new SolverApi(this, 'Api', common, api, allowedOrigins);
    this.httpApi = httpApi;
    this.functions = { drop, giveUp, api: handler, ...runs.functions };
    this.apiUrl = url;
    this.pageUrl = api.page === false ? undefined : `${this.apiUrl}/`;
    this.alarms = addAlarms(this, props.alarmTopic);
    if (props.maxMemorySize)
      for (const each of Object.values(this.functions))
        each.addEnvironment('MAX_MEMORY_SIZE', String(props.maxMemorySize));
    if (props.dashboard) addDashboard(this, service);
    acknowledgeOwnWildcards(this);
  }

  /** One of the metrics that this solver's functions publish. By default it is a sum, or for `SolveTime` an average. */
  metric(metricName: MetricName, options?: MetricOptions): Metric {
    const names = Object.values(METRICS);
    if (!names.includes(metricName))
      throw new RangeError(`${metricName} is not one of the metrics ${names.join(', ')}`);
    const statistic = metricName === METRICS.time ? 'Average' : 'Sum';
    const dimensionsMap = { service: this.service };
    return new Metric({ namespace: METRIC_NAMESPACE, metricName, dimensionsMap, statistic, ...options });
  }

  /**
   * Sends an S3 notification whenever a `result.json` is written: a large archive's `pending` too.
   * @param destination an `SqsDestination`, `SnsDestination` or `LambdaDestination` from aws-s3-notifications
   */
  onResult(destination: IBucketNotificationDestination): void {
    // S3 refuses two notifications whose filters overlap, but only at deployment.
    if (this.hasResultDestination) throw new Error('onResult takes one destination; for several, use an SNS topic');
    this.hasResultDestination = true;
    notifierFor(this, this.bucket).addEventNotification(EventType.OBJECT_CREATED, destination, {
      prefix: this.layout.results,
      suffix: 'result.json',
    });
  }

  /**
   * Lets a caller use every route of the API under IAM authorisation.
   * @throws if the grantee has no policy of its own.
   */
  grantInvoke(grantee: iam.IGrantable): iam.Grant {
    const resourceArns = [this.httpApi.arnForExecuteApi('*', '/*', '*')];
    const grant = iam.Grant.addToPrincipal({ grantee, actions: ['execute-api:Invoke'], resourceArns });
    if (!grant.success) throw cannotGrant(grantee, 'an HTTP API takes no resource policy');
    return grant;
  }

  /**
   * Lets a caller read results and list the bucket, as `p8888 status` and a consumer of `onResult` do.
   * @throws if neither the grantee's policy nor the bucket's can be written. So do the grants below.
   */
  grantReadResults(grantee: iam.IGrantable): void {
    grantAccess(grantee, this.givenBucket, { get: [this.layout.results] });
  }

  /** Lets a caller drop files and read results, as `p8888 submit` does. */
  grantSubmit(grantee: iam.IGrantable): void {
    const { inbox, results } = this.layout;
    grantAccess(grantee, this.givenBucket, { get: [results], put: [inbox], abort: [inbox] });
  }

  /** Lets a caller read results, and copy uploads onto themselves, as `p8888 retry` does. It can then read every upload. */
  grantRetry(grantee: iam.IGrantable): void {
    const { inbox, results } = this.layout;
    grantAccess(grantee, this.givenBucket, { get: [inbox, results], put: [inbox], copyTags: [inbox] });
  }
}
