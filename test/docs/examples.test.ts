// Runs every ```ts block of the manual. For one page: vitest run test/docs -t docs/assets.md
import { expect, test } from 'vitest';
import { manualExamples, runExample } from './examples.js';

const examples = manualExamples();

test('the manual has examples', () => expect(examples).not.toEqual([]));

for (const example of examples) test(`${example.page}:${example.line}`, () => runExample(example));
