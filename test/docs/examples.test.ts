// Runs every ```ts block of the manual. For one page: vitest run test/docs -t docs/assets.md
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findExamples, PROJECT, runExample } from './examples.js';

const docs = readdirSync(join(PROJECT, 'docs'), { recursive: true, encoding: 'utf8' }).map((file) => `docs/${file}`);
const pages = ['README.md', ...docs.sort()].filter((page) => page.endsWith('.md') && existsSync(join(PROJECT, page)));
const examples = pages.flatMap((page) =>
  findExamples(readFileSync(join(PROJECT, page), 'utf8')).map((example) => ({ page, ...example })),
);

test('the manual has examples', () => expect(examples).not.toEqual([]));

for (const example of examples) test(`${example.page}:${example.line}`, () => runExample(example));
