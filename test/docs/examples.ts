// Finds the examples on a page, and runs one as a module.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import ts from 'typescript';
import { vi } from 'vitest';
import { matches } from './values.js';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

export interface Example {
  /** The line of the page on which the code starts. */
  line: number;
  code: string;
}

export function findExamples(page: string): Example[] {
  const text = page.replaceAll('\r\n', '\n');
  return [...text.matchAll(/^[ \t]*(`{3,})([^`\n]*)\n([\s\S]*?)^[ \t]*\1`*[ \t]*$/gm)].flatMap((fence) => {
    const [language, ...marks] = fence[2].trim().split(/\s+/);
    if (!['ts', 'typescript'].includes(language) || marks.includes('no-run')) return [];
    return [{ line: text.slice(0, fence.index).split('\n').length + 1, code: fence[3] }];
  });
}

/** The README and the pages under docs/, from the project's root. */
export function manualPages() {
  const docs = readdirSync(join(PROJECT, 'docs'), { recursive: true, encoding: 'utf8' }).map((file) => `docs/${file}`);
  return ['README.md', ...docs.sort()].filter((page) => page.endsWith('.md'));
}

export function manualExamples() {
  return manualPages().flatMap((page) =>
    findExamples(readFileSync(join(PROJECT, page), 'utf8')).map((example) => ({ page, ...example })),
  );
}

const CLAIM = /\/\/ =>(.*)$/;

/** The value that a statement shows: its expression, or what it declares. */
function shownBy(node: ts.Node): ts.Node | undefined {
  if (ts.isExpressionStatement(node)) return node.expression;
  return ts.isVariableStatement(node) ? node.declarationList.declarations.at(-1)?.initializer : undefined;
}

/** Wraps the value on each line that has a `// =>` in a call of `checkExample`. */
function instrument(code: string): string {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const insertions: [at: number, text: string][] = [];
  const visit = (node: ts.Node) => {
    const shown = shownBy(node);
    if (shown && /^[ \t]*\/\/ =>/.test(code.slice(node.end))) {
      const { line } = source.getLineAndCharacterOfPosition(node.end);
      insertions.push([shown.getStart(), `checkExample(${line}, `], [shown.end, ')']);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, piece]) => text.slice(0, at) + piece + text.slice(at), code);
}

/** Throws if the example does, if a claim is wrong, or if one is never reached. */
export async function runExample({ line: firstLine, code }: Example) {
  const claims = code.split('\n').map((line) => CLAIM.exec(line)?.[1].trim());
  const unreached = new Set(claims.flatMap((claim, line) => (claim === undefined ? [] : [line])));
  // Collected, not thrown, since the example may catch what is thrown.
  const faults: string[] = [];
  vi.stubGlobal('checkExample', (line: number, value: unknown) => {
    unreached.delete(line);
    const claim = claims[line] as string;
    if (!matches(value, claim))
      faults.push(`Line ${firstLine + line} says ${claim}, but the value is ${inspect(value)}`);
    return value;
  });

  // Inside the project, so that `dunlin/…` and packages resolve as in any test.
  mkdirSync(join(PROJECT, 'build'), { recursive: true });
  const folder = mkdtempSync(join(PROJECT, 'build', 'example-'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    writeFileSync(join(folder, 'example.ts'), '\n'.repeat(firstLine - 1) + instrument(code));
    vi.resetModules();
    await import(/* @vite-ignore */ join(folder, 'example.ts'));
  } finally {
    log.mockRestore();
    vi.unstubAllGlobals();
    rmSync(folder, { recursive: true });
  }
  for (const line of unreached) faults.push(`Line ${firstLine + line} has a "// =>" that was never checked`);
  if (faults.length > 0) throw new Error(faults.join('\n'));
}
