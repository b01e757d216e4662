let collator: Intl.Collator | undefined;

/** Orders names so that 2 comes before 10. */
export function naturally(x: string, y: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(x, y);
}
