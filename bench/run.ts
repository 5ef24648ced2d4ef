// `npm run bench`. README.md describes the method, and `--help` the options.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isPeer } from './engines/index.js';
import { contest, type Entry, leadOf, meanStep } from './harness/contest.js';
import { type Options, parseOptions, usage } from './harness/options.js';
import { formatTable } from './harness/print.js';
import { call, failed } from './harness/process.js';
import { describeStages, sceneTable, summaryTable } from './harness/scene-tables.js';
import { bundle, describeMachine, installPeers } from './harness/setup.js';
import type { Context, Table } from './harness/table.js';
import type { TableRequest } from './harness/table-process.js';
import { scenes, variations } from './scenes/index.js';

/** Whether each of our entries ran, was sound, and kept the lead that was asked for. */
function passes(entries: Entry[], atLeast: number | undefined): boolean {
  return entries.every((entry) => {
    if (isPeer(entry.engine)) return true;
    if (failed(entry.result) || !entry.result.sound) return false;
    return atLeast === undefined || (leadOf(entry, entries, meanStep) ?? 0) >= atLeast;
  });
}

function run(options: Options): void {
  installPeers();
  const { engines, rounds, profiles } = options;
  const adapters = new Set(engines.flatMap((engine) => Object.values(engine.adapters)));
  const folder = bundle([
    'harness/scene-process',
    'harness/table-process',
    ...[...adapters].map((name) => `engines/${name}`),
    ...options.tables.map((name) => `tables/${name}`),
  ]);
  const context: Context = { rounds, engines, folder, profiles };
  const print = (table: Table): void => {
    if (table.rows.length > 0) console.log(formatTable(table, options.markdown));
  };
  console.log(`${describeMachine()} Rounds: ${rounds}.\n`);

  const contests = new Map<string, Entry[]>();
  for (const name of options.scenes) {
    const scene = (scenes[name] ?? variations[name])();
    const entries = contest(scene, context, meanStep);
    contests.set(name, entries);
    const note = options.stages ? describeStages(scene, entries, context) : undefined;
    print({ ...sceneTable(name, scene, entries), note });
    if (!passes(entries, options.atLeast)) process.exitCode = 1;
  }
  print(summaryTable(contests));

  for (const name of options.tables) {
    const request: TableRequest = { tableUrl: pathToFileURL(join(folder, 'tables', `${name}.js`)).href, context };
    const tables = call<Table[]>(['--expose-gc', join(folder, 'harness/table-process.js')], request);
    if (failed(tables)) {
      console.error(`The table ${name} failed: ${tables.error}\n`);
      process.exitCode = 1;
    } else {
      tables.forEach(print);
    }
  }
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(usage());
  else run(options);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
