import { execFile } from 'node:child_process';
import { inProject } from './cases.ts';

export function runNode(args, { input = '', node = process.execPath, ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(node, args, { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** The Node that runs npm is the one that a user's `p8888` gets. It may be older than ours, and often starts faster. */
const USERS_NODE = process.env.npm_node_execpath ?? process.execPath;

/** Runs the built command. */
export const p8888 = (args, options) =>
  runNode([inProject('dist/cli/main.cjs'), ...args], { node: USERS_NODE, ...options });
