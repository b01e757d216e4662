// Finds the proxy for a request. The variables are read as the AWS CLI reads them, so that both take the same way.
import { attempt } from '../core/errors.ts';
import { t } from '../core/language/language.ts';
import { UsageError } from './exit.ts';

const LOOPBACK = /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1\]|\[::ffff:7f\w\w:\w+\])$/;

export function proxyFor({ protocol, hostname, host }: URL, env = process.env): URL | undefined {
  const read = (name: string): string => (env[name.toLowerCase()] ?? env[name] ?? '').trim();
  const variable = protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const value = read(variable);
  const covers = (entry: string): boolean =>
    entry === '*' || [hostname, host].some((name) => `.${name}`.endsWith(`.${entry.replace(/^\*?\./, '')}`));
  const exceptions =
    read('NO_PROXY')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (!value || LOOPBACK.test(hostname) || exceptions.some(covers)) return undefined;
  const url = value.includes('://') ? value : `http://${value}`;
  if (!URL.canParse(url) || !/^https?:/i.test(url))
    throw new UsageError(
      t`${variable} must be an HTTP proxy, such as http://127.0.0.1:7890; percent-encode any #, / or ? in its password`,
    );
  const proxy = new URL(url);
  // A name or a password that is not percent-encoded means what it says.
  for (const part of ['username', 'password'] as const)
    if (!attempt(() => decodeURIComponent(proxy[part]))) proxy[part] = proxy[part].replaceAll('%', '%25');
  return proxy;
}
