// The built declarations as a user's strict compiler sees them, with all that is marked @internal gone.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { readEntryPoints } from '../../scripts/entry-points.js';
import { manualExamples, PROJECT } from '../docs/examples.js';

// Within the project, `dunlin/…` leads through package.json to dist/.
const folder = join(PROJECT, 'build/typed');
afterAll(() => rmSync(folder, { recursive: true }));

function faultsIn(modules: [name: string, code: string][]) {
  mkdirSync(folder, { recursive: true });
  for (const [name, code] of modules) writeFileSync(join(folder, name), `${code}\nexport {};`);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: ['node'] };
  const program = ts.createProgram(
    modules.map(([name]) => join(folder, name)),
    options,
  );
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  return ours.flatMap((file) =>
    program.getSemanticDiagnostics(file).map(({ start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${relative(PROJECT, file.fileName)}:${line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    }),
  );
}

test('the declarations hold without skipLibCheck', () => {
  const imports = readEntryPoints(PROJECT).map(({ name }, index) => `import * as entry${index} from '${name}';`);
  expect(faultsIn([['all.ts', imports.join('\n')]])).toEqual([]);
});

test("the manual's examples have no type errors", () => {
  const modules = manualExamples().map(({ page, line, code }) => [
    `${page.replaceAll('/', '-')}-${line}.ts`,
    '\n'.repeat(line - 1) + code,
  ]);
  expect(faultsIn(modules)).toEqual([]);
});
