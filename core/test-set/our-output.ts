// Recognises a folder that `--out` wrote. A check skips those files, and the command replaces them if they are unedited.

import { fileOf, folderOf } from '../archive/names.ts';
import { startsAsOurZip } from '../archive/our-zip.ts';
import { MISREADING_NAMES } from '../audit/misreadings.ts';
import type { Chunks } from '../bytes/chunks.ts';
import { headText } from '../bytes/encodings.ts';
import { REPORT_FILES } from '../result.ts';
import { answerOf, type Finding, type OurOutput } from './finding.ts';
import { SUGGESTED, suggestionFor } from './set-audit.ts';

const RESULT_START =
  /^\{\r?\n {2}"version": 1,\r?\n {2}"status": "\w+",(?:\r?\n {2}"release": .*,)?(?:\r?\n {2}"answer": (-?\d+),)?/;

const REPORTS = new Map<string, (head: Uint8Array) => boolean>([
  ['report.csv', (head) => headText(head).startsWith('name,verdict,answer,')],
  ['report.html', (head) => /^<!doctype html>.*<title>.*P8888/s.test(headText(head))],
  // Byte 8 is the method. Our answers are stored, where a zip program would deflate them.
  ['answers.zip', (head) => startsAsOurZip(head) && head[8] === 0],
]);

/** A set's `result.json` gets an empty `suggested`, which `suggestedIn` can fill. */
export function ourOutputIn(name: string, head: Uint8Array): OurOutput | undefined {
  const file = fileOf(name);
  const result = file === 'result.json' && RESULT_START.exec(headText(head));
  if (result) return result[1] ? { answer: Number(result[1]) } : { suggested: [] };
  return REPORTS.get(file)?.(head) ? {} : undefined;
}

/** The misreadings for which a `result.json` suggests a test. It may be large, and lists them at its end. */
export async function suggestedIn(chunks: Chunks): Promise<string[]> {
  const found = new Set<string>();
  let text = '';
  for await (const chunk of chunks) {
    text = text.slice(-64) + new TextDecoder().decode(chunk);
    for (const name of MISREADING_NAMES) if (text.includes(`{"misreading":"${name}"`)) found.add(name);
  }
  return [...found];
}

/** What we write beside a `result.json`. A report has no fixed text; an answer file or a suggested test has. */
export function filesBeside({ answer, suggested }: OurOutput): { name: string; text?: string; answer?: number }[] {
  if (!suggested) return answer === undefined ? [] : [{ name: 'answer.out', text: `${answer}\n`, answer }];
  const suggestions = MISREADING_NAMES.filter((name) => suggested.includes(name)).map(suggestionFor);
  const tests = suggestions.flatMap(({ misreading, input, answer }) => [
    { name: `${SUGGESTED}/${misreading}.in`, text: input, answer },
    { name: `${SUGGESTED}/${misreading}.out`, text: `${answer}\n`, answer },
  ]);
  return [...REPORT_FILES.map((name) => ({ name })), ...tests];
}

/** The members that a `result.json` of ours accounts for. Users copy suggested tests, so it must list those. */
export function ourResultsAmong(members: Finding[]): Set<Finding> {
  const oursOf = (member: Finding): OurOutput | undefined => ('ours' in member ? member.ours : undefined);
  const results = members.filter((each) => oursOf(each) && fileOf(each.name) === 'result.json');
  const byName = new Map(results.length > 0 ? members.map((each) => [each.name, each]) : []);
  const beside = results.flatMap((result) =>
    filesBeside(oursOf(result) ?? {}).flatMap(({ name, answer }) => {
      const member = byName.get(folderOf(result.name) + name);
      return member && (answer === undefined ? oursOf(member) : answerOf(member) === answer) ? member : [];
    }),
  );
  // The page saves a report by itself.
  const reports = members.filter((each) => oursOf(each) && fileOf(each.name).startsWith('report.'));
  return new Set([...results, ...beside, ...reports]);
}
