import { Duration, Stack } from 'aws-cdk-lib';
import { AccessLogFormat } from 'aws-cdk-lib/aws-apigateway';
import * as gateway from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpIamAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import type * as lambda from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { JOBS } from '../lambda/storage/keys.ts';
import { acknowledge } from './nag.ts';
import { type Common, logGroupFor, solverFunction } from './solver-function.ts';

export interface ApiOptions {
  /**
   * Guards every route but `/health` and the page.
   * @default IAM
   */
  readonly authorizer?: gateway.IHttpRouteAuthorizer;
  /** @default 10 requests a second, in bursts of 20 */
  readonly throttle?: gateway.ThrottleSettings;
  /** @default 1769 MB, one vCPU */
  readonly memorySize?: number;
  /**
   * Serves the browser page at `GET /`, to anyone. It does its work in the browser, and calls nothing.
   * @default true
   */
  readonly page?: boolean;
  /**
   * A custom domain, with or without a base path. `apiUrl` and `pageUrl` are then on that domain.
   * @default only the address that API Gateway gives
   */
  readonly domainMapping?: gateway.DomainMappingOptions;
}

const ACCESS_LOG = {
  requestId: '$context.requestId',
  time: '$context.requestTime',
  ip: '$context.identity.sourceIp',
  caller: '$context.identity.userArn',
  route: '$context.routeKey',
  status: '$context.status',
  milliseconds: '$context.responseLatency',
  error: '$context.integrationErrorMessage',
};

const CORS: gateway.CorsPreflightOptions = {
  allowMethods: [gateway.CorsHttpMethod.GET, gateway.CorsHttpMethod.POST, gateway.CorsHttpMethod.DELETE],
  allowHeaders: [
    'accept',
    'authorization',
    'content-type',
    'content-encoding',
    'x-amz-date',
    'x-amz-content-sha256',
    'x-amz-security-token',
  ],
  exposeHeaders: ['location', 'retry-after'],
  maxAge: Duration.hours(1),
};

export class SolverApi extends Construct {
  readonly httpApi: gateway.HttpApi;
  readonly handler: lambda.Function;
  /** With no slash at its end. */
  readonly url: string;

  constructor(scope: Construct, id: string, common: Common, options: ApiOptions, allowedOrigins: string[]) {
    super(scope, id);
    const { inbox, results, work } = common.layout;
    // A presigned URL acts with this role, so the role is what keeps a job to the jobs' keys.
    const handler = solverFunction(this, 'api', common, {
      get: [results + JOBS, work + JOBS],
      put: [inbox + JOBS, work + JOBS],
      delete: [inbox + JOBS, results + JOBS, work + JOBS],
    });
    this.handler = handler;
    handler.addEnvironment('BUCKET', common.bucket.bucketName);

    const hasCors = allowedOrigins.length > 0;
    if (hasCors) handler.addEnvironment('ALLOWED_ORIGINS', Stack.of(this).toJsonString(allowedOrigins));

    this.httpApi = new gateway.HttpApi(this, 'HttpApi', {
      apiName: common.service,
      createDefaultStage: false,
      corsPreflight: hasCors ? { ...CORS, allowOrigins: allowedOrigins } : undefined,
    });
    const { domainMapping } = options;
    this.url = domainMapping
      ? `https://${domainMapping.domainName.domainNameRef.domainName}${domainMapping.mappingKey ? `/${domainMapping.mappingKey}` : ''}`
      : this.httpApi.apiEndpoint;
    this.httpApi.addStage('Stage', {
      stageName: '$default',
      autoDeploy: true,
      domainMapping,
      throttle: options.throttle ?? { rateLimit: 10, burstLimit: 20 },
      accessLogSettings: {
        destination: new gateway.LogGroupLogDestination(logGroupFor(this, common, 'apigateway')),
        format: AccessLogFormat.custom(JSON.stringify(ACCESS_LOG)),
      },
    });

    const integration = new HttpLambdaIntegration('Integration', handler);
    const authorizer = options.authorizer ?? new HttpIamAuthorizer();
    const { GET, HEAD, POST, ANY, OPTIONS } = gateway.HttpMethod;
    // The last route takes DELETE /jobs/{id}, and lets the function write the replies for 404 and 405.
    const guarded = { '/solve': POST, '/jobs': POST, '/jobs/{id}': GET, '/openapi.json': GET, '/{proxy+}': ANY };
    for (const [path, method] of Object.entries(guarded)) {
      this.httpApi.addRoutes({ path, methods: [method], integration, authorizer });
    }
    const addOpenRoutes = (path: string, ...methods: gateway.HttpMethod[]): void => {
      for (const route of this.httpApi.addRoutes({ path, methods, integration }))
        acknowledge(route, 'APIG4', 'It reads nothing and returns a constant.');
    };
    // A GET route does not take the HEAD of an uptime monitor, which would then match the guarded ANY route.
    addOpenRoutes('/health', GET, HEAD);
    if (options.page === false) handler.addEnvironment('PAGE', 'off');
    else addOpenRoutes('/', GET, HEAD);
    // So would a preflight, which carries no credentials.
    if (hasCors) addOpenRoutes('/{proxy+}', OPTIONS);
  }
}
