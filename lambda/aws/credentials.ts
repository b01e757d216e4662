// In a function's bundle, this takes the place of @aws-sdk/credential-provider-node.
export { fromEnv as defaultProvider } from '@aws-sdk/credential-provider-env';
