// The check of the manual must be able to fail.
import { Vec3 } from 'dunlin/math';
import { expect, test } from 'vitest';
import { findExamples, runExample } from './examples.js';
import { matches } from './values.js';

const run = (code: string) => runExample({ line: 10, code });

test('finds the TypeScript blocks that can run', () => {
  const page = [
    '# A',
    '```ts',
    'a;',
    '```',
    '```ts no-run',
    'b;',
    '```',
    '```sh',
    'c',
    '```',
    '  ```ts',
    '  d;',
    '  ```',
  ];
  expect(findExamples(page.join('\r\n'))).toEqual([
    { line: 3, code: 'a;\n' },
    { line: 12, code: '  d;\n' },
  ]);
});

test.each([
  [Math.PI, '3.14', '3.15'],
  [0.104, '0.10', '0.100'],
  [-2.4, '-2', '2'],
  [1.24e-7, '1.2e-7', '1.3e-7'],
  [10_000, '10_000', '10_001'],
  [Number.NaN, 'NaN', '0'],
  [null, 'null', 'undefined'],
  ['1', "'1'", '1'],
  [new Vec3(1, 2, 3), '[1, 2, 3]', '[1, 2]'],
  [Uint8Array.of(1, 2), '[1, 2]', '[2, 1]'],
  [{ hp: 2, at: { x: 1, y: 0 } }, '{ hp: 2, at: [1, 0] }', '{ hp: 2 }'],
])('%o is %s and not %s', (value, right, wrong) => {
  expect([matches(value, right), matches(value, wrong)]).toEqual([true, false]);
});

test.each(['about 3', '3 metres', '3, roughly', '[3] or so', ''])('%j is refused as a value', (written) => {
  expect(() => matches(3, written)).toThrow(/Only a literal/);
});

test('a right example passes, with imports, types, await and long statements', async () => {
  const code = `import { Vec3 } from 'dunlin/math';
    const side: Vec3 = new Vec3(3, 4, 0); // => [3, 4, 0]
    (await Promise.resolve(side))
      .length(); // => 5`;
  await expect(run(code)).resolves.toBeUndefined();
});

test.each([
  ['\n1 + 1; // => 3', 'Line 11 says 3, but the value is 2'],
  ['try {\n1; // => 2\n} catch {}', 'Line 11 says 2'],
  ['function unused() {\n1; // => 1\n}', 'never checked'],
  ['1;\n// => 1', 'never checked'],
  ['new Vec3(0, 0, 0);', 'Vec3 is not defined'],
])('%j fails', async (code, message) => {
  await expect(run(code)).rejects.toThrow(message);
});
