// Compares the built package's public interface with the record in interface/, or with --renew writes the record.
// Usage: tsx scripts/check-interface.ts [--renew] [PROJECT]
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { readEntryPoints } from './entry-points.js';
import { readDeclarations } from './interface/exports.js';
import { recordInterface } from './interface/record.js';

const { values, positionals } = parseArgs({ options: { renew: { type: 'boolean' } }, allowPositionals: true });
const root: string = positionals[0] ?? fileURLToPath(new URL('..', import.meta.url));
const folder: string = join(root, 'interface');

/** Lines, by the name of the file that holds them. */
type Pages = Map<string, string[]>;

function readRecord(): Pages {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.txt')) : [];
  return new Map(files.map((file) => [file, readFileSync(join(folder, file), 'utf8').split(/\r?\n/).filter(Boolean)]));
}

function onlyIn(pages: Pages, others: Pages): string[] {
  return [...pages].flatMap(([file, lines]) => {
    const known = new Set(others.get(file));
    return lines.filter((line) => !known.has(line)).map((line) => `  ${file}: ${line}`);
  });
}

const spelt = recordInterface(readDeclarations(join(root, 'dist'), readEntryPoints(root)));
const built: Pages = new Map([...spelt].map(([name, lines]) => [`${name.split('/').slice(1).join('-')}.txt`, lines]));
const recorded: Pages = readRecord();
const gone: string[] = onlyIn(recorded, built);
const added: string[] = onlyIn(built, recorded);

if (gone.length > 0) console.error(['Gone or changed, which may break code that uses it:', ...gone].join('\n'));
if (values.renew) {
  for (const file of recorded.keys()) rmSync(join(folder, file));
  mkdirSync(folder, { recursive: true });
  for (const [file, lines] of built) writeFileSync(join(folder, file), `${lines.join('\n')}\n`);
  console.log(`Renewed the record: ${added.length} lines are new and ${gone.length} are gone.`);
} else if (gone.length + added.length > 0) {
  if (added.length > 0) console.error(['Not yet recorded:', ...added].join('\n'));
  console.error('If this is intended, run `npm run interface` and commit the record.');
  process.exitCode = 1;
} else {
  console.log(`The ${built.size} entry points match their record.`);
}
