// Node for arm64, under qemu. Needs Debian's qemu-user, libc6-arm64-cross and libstdc++6-arm64-cross.
import { existsSync, writeFileSync } from 'node:fs';
import { fetchFromNpm } from '../../tools/build/node.mjs';
import { inProject } from '../../tools/local/deployment.ts';

/** The path of a program that runs like `node`. It is fetched from npm on first use. */
export function arm64Node(): string {
  if (process.arch === 'arm64') return process.execPath;
  const folder = inProject('build/node-arm64');
  const script = `${folder}/node.sh`;
  if (existsSync(script)) return script;
  fetchFromNpm('linux-arm64', folder);
  writeFileSync(script, '#!/bin/sh\nexec qemu-aarch64 -L /usr/aarch64-linux-gnu "$(dirname "$0")/node" "$@"\n', {
    mode: 0o755,
  });
  return script;
}
