// Recognises a folder that `--out` wrote, so that our own results are no part of a test set.

import { splitPath } from '../archive/names.ts';
import { startsAsOurZip } from '../archive/zip-writer.ts';
import { MISREADING_NAMES } from '../audit/misreadings.ts';
import { SUGGESTED, suggestionFor } from '../audit/set-audit.ts';
import { headText } from '../bytes/encodings.ts';
import type { Finding, OurOutput } from './finding.ts';

const STARTS = new Map([
  ['result.json', /^\{\r?\n {2}"version": 1,\r?\n {2}"status": "\w+",(?:\r?\n {2}"answer": (-?\d+),)?/],
  ['report.csv', /^name,verdict,answer,/],
  ['report.html', /^<!doctype html>.*<title>.*P8888/s],
]);

export function ourOutputIn(name: string, head: Uint8Array): OurOutput | undefined {
  const [, file] = splitPath(name);
  if (file === 'answers.zip') return startsAsOurZip(head) ? {} : undefined;
  const found = STARTS.get(file)?.exec(headText(head));
  return found ? { answer: found[1] ? Number(found[1]) : undefined } : undefined;
}

/** The members that stand beside a `result.json` of ours and belong to it. Anything else in that folder is the user's. */
export function ourResultsAmong(members: Finding[]): Set<Finding> {
  const results = members.filter((each) => 'ours' in each && each.ours && splitPath(each.name)[1] === 'result.json');
  const byName = new Map(results.length > 0 ? members.map((each) => [each.name, each]) : []);
  const ours = results.flatMap((result) => {
    const [folder] = splitPath(result.name);
    const holding = (name: string, answer: number | undefined): Finding[] => {
      const member = byName.get(folder + name);
      return member && answer !== undefined && answerOf(member) === answer ? [member] : [];
    };
    const reports = [...STARTS.keys(), 'answers.zip'].flatMap((name) => byName.get(folder + name) ?? []);
    return [
      ...reports.filter((each) => 'ours' in each && each.ours),
      ...holding('answer.out', 'ours' in result ? result.ours?.answer : undefined),
      ...MISREADING_NAMES.flatMap((name) =>
        ['in', 'out'].flatMap((ending) => holding(`${SUGGESTED}/${name}.${ending}`, suggestionFor(name).answer)),
      ),
    ];
  });
  return new Set(ours);
}

function answerOf(member: Finding): number | undefined {
  if (member.kind === 'number') return member.value;
  return member.kind === 'input' && member.result.status === 'solved' ? member.result.answer : undefined;
}
