import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** A long file that started last would run alone, with the other core idle. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number =>
      Number(/conformance|invented-sets|large\./.test(moduleId));
    return (await super.sort(files)).toSorted((x, y) => isLong(y) - isLong(x));
  }
}
