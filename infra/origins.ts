import { Token } from 'aws-cdk-lib';

/**
 * An entry of `allowedOrigins`, without blanks around it or a last slash. Throws for one that API Gateway would refuse, or
 * that no browser sends: a browser's origin is in lower case, with no path and no default port.
 */
export function checkedOrigin(given: string): string {
  const origin = given.trim().replace(/\/$/, '');
  if (Token.isUnresolved(origin) || /^(https?:\/\/)?\*$/.test(origin)) return origin;
  const refusal = (why: string): RangeError => new RangeError(`allowedOrigins has "${given}", and ${why}`);
  if (origin.includes('*'))
    throw refusal('API Gateway takes no wildcard but *, https://* and http://*. List each origin.');
  if (!/^https?:\/\//i.test(origin) || !URL.canParse(origin))
    throw refusal(
      'API Gateway takes only an origin with http:// or https://, such as https://judge.example. For a page from a file or an extension, use *.',
    );
  const sent = new URL(origin).origin;
  if (origin !== sent) throw refusal(`no browser sends that. Write it as ${sent}`);
  return origin;
}
