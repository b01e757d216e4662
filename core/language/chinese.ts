// The Chinese for every message, by its English. docs/development.md says how to add one.
import archives from './chinese/archives.ts';
import command from './chinese/command.ts';
import inputs from './chinese/inputs.ts';
import page from './chinese/page.ts';
import reports from './chinese/reports.ts';
import service from './chinese/service.ts';
import testSets from './chinese/test-sets.ts';
import type { Language } from './language.ts';

export const CATALOGUE = new Map(
  [archives, command, inputs, page, reports, service, testSets].flatMap(Object.entries<string>),
);

export const CHINESE: Language = { tag: 'zh-CN', textFor: (key) => CATALOGUE.get(key) ?? key };
