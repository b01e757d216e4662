import { answerFileOf, isInputResult, isSetResult, type Result, type SideFiles } from '../result.ts';

/** The content of each file that stands beside this `result.json`. The code for reports is loaded only for a set. */
export async function sideFileContents(result: Result, inputName: string): Promise<SideFiles> {
  if (!isSetResult(result)) return isInputResult(result) ? answerFileOf(result) : {};
  return {
    'report.csv': (await import('./csv.ts')).reportCsv(result),
    'report.html': (await import('./html.ts')).reportHtml(result, inputName),
    'answers.zip': await (await import('./answers-zip.ts')).answersZip(result),
  };
}
