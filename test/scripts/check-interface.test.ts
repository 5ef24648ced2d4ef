import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readEntryPoints } from '../../scripts/entry-points.js';
import { readDeclarations } from '../../scripts/interface/exports.js';
import { recordInterface } from '../../scripts/interface/record.js';

const SOURCE = `
interface Three { vectorLike: number[]; vector: string }
interface Hidden { depth: number }
declare class BodyOf<D extends { vector: unknown }> {
  private secret;
  position(out?: D['vector']): D['vector'];
}
export type Body = BodyOf<Three>;
export type Kind = 'a' | 'b';
export declare class World {
  constructor(size?: number);
  static load(): World;
  readonly size: number;
  probe(): Hidden[];
}
export declare function cast(body: Body): void;
export {};`;

const root = mkdtempSync(join(tmpdir(), 'dunlin-'));
mkdirSync(join(root, 'dist'));
writeFileSync(join(root, 'package.json'), '{ "type": "module", "exports": { "./3d": "./dist/3d.js" } }');
afterAll(() => rmSync(root, { recursive: true }));

function linesOf(source) {
  writeFileSync(join(root, 'dist/3d.d.ts'), source);
  return recordInterface(readDeclarations(join(root, 'dist'), readEntryPoints(root))).get('dunlin/3d');
}

test('the record spells members as users meet them', () => {
  expect(linesOf(SOURCE)).toEqual([
    'Body  (exported as a type)',
    'Body.position(out?: string | undefined): string',
    'Hidden.depth: number',
    'Kind  (exported as a type)',
    'Kind = "a" | "b"',
    'World  (exported)',
    'World.constructor(size?: number | undefined): World',
    'World.load(): World  (static)',
    'World.probe(): Hidden[]',
    'World.size: number  (readonly)',
    'cast  (exported)',
    'cast(body: Body): void',
  ]);
});

test('a class that is exported only as a type loses its constructor', () => {
  const lines = linesOf(`${SOURCE.replace('export declare class', 'declare class')}export type { World };`);
  expect(lines).toContain('World  (exported as a type)');
  expect(lines.join()).not.toContain('constructor');
});

test('the command fails when a signature goes or is unrecorded, until the record is renewed', () => {
  const check = (source, ...args) => {
    writeFileSync(join(root, 'dist/3d.d.ts'), source);
    return spawnSync(process.execPath, ['--import', 'tsx', 'scripts/check-interface.ts', ...args, root], {
      encoding: 'utf8',
    });
  };
  check(SOURCE, '--renew');
  expect(readFileSync(join(root, 'interface/3d.txt'), 'utf8')).toContain('Hidden.depth: number\n');
  expect(check(SOURCE).status).toBe(0);
  const { status, stderr } = check(SOURCE.replace('depth', 'height'));
  expect(status).toBe(1);
  expect(stderr).toMatch(/Gone.*\n.*Hidden.depth.*\nNot yet recorded.*\n.*Hidden.height/);
});
