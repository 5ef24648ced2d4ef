import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { dunlin, type Engine, peers } from '../engines/index.js';
import { scenes, variations } from '../scenes/index.js';
import { tableNames } from './setup.js';

export interface Options {
  scenes: string[];
  tables: string[];
  engines: Engine[];
  rounds: number;
  stages: boolean;
  markdown: boolean;
  atLeast?: number;
  profiles?: string;
  help: boolean;
}

const ENGINES: string[] = ['dunlin', ...peers.map(({ name }) => name)];

export const usage = (): string => `Usage: npm run bench -- [options]

With neither --scenes nor --tables, the default scenes and all tables run. Lists take commas.

  --scenes LIST    scenes, or the groups default, 2d, 3d, variations and all
  --tables LIST    tables, or all
  --engines LIST   engines, or the groups peers and all (the default)
  --rounds N       measure N times and report the median (1)
  --threads LIST   the thread counts to run Dunlin with (1)
  --no-stages      skip the extra run that times Dunlin's stages
  --at-least R     fail unless the fastest peer takes R times as long as Dunlin on each scene
  --cpu-prof DIR   leave a CPU profile of each of Dunlin's scene runs in DIR
  --markdown       print tables for the docs

Scenes:      ${Object.keys(scenes).join(', ')}
Variations:  ${Object.keys(variations).join(', ')}
Tables:      ${tableNames().join(', ')}
Engines:     ${ENGINES.join(', ')}`;

function choose(kind: string, list: string, known: string[], groups: Record<string, string[]> = {}): string[] {
  const choices = new Map([
    ...Object.entries({ ...groups, all: known }),
    ...known.map((name) => [name, [name]] as [string, string[]]),
  ]);
  const chosen = list
    .split(',')
    .filter(Boolean)
    .flatMap((name) => {
      const names = choices.get(name);
      if (!names) throw new Error(`There is no ${kind} "${name}". Choose from ${[...choices.keys()].join(', ')}.`);
      return names;
    });
  return [...new Set(chosen)];
}

function positive(flag: string, text: string, whole: boolean): number {
  const value = Number(text);
  if (value > 0 && (whole ? Number.isInteger(value) : Number.isFinite(value))) return value;
  throw new Error(`--${flag} takes a ${whole ? 'whole ' : ''}number above 0, but got "${text}".`);
}

export function parseOptions(args: string[]): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values } = parseArgs({
    args,
    options: {
      scenes: text,
      tables: text,
      engines: text,
      rounds: text,
      threads: text,
      'at-least': text,
      'cpu-prof': text,
      'no-stages': flag,
      markdown: flag,
      help: flag,
    },
  });
  const everything = values.scenes === undefined && values.tables === undefined;
  const [standard, varied] = [Object.keys(scenes), Object.keys(variations)];
  const ending = (suffix: string): string[] => standard.filter((name) => name.endsWith(suffix));
  const groups = { default: standard, '2d': ending('2d'), '3d': ending('3d'), variations: varied };
  const engines = choose('engine', values.engines ?? 'all', ENGINES, { peers: ENGINES.slice(1) });
  const ours = (values.threads ?? '1').split(',').map((count) => dunlin(positive('threads', count, true)));
  return {
    scenes: choose('scene', everything ? 'default' : (values.scenes ?? ''), [...standard, ...varied], groups),
    tables: choose('table', everything ? 'all' : (values.tables ?? ''), tableNames()),
    engines: [...(engines.includes('dunlin') ? ours : []), ...peers.filter(({ name }) => engines.includes(name))],
    rounds: positive('rounds', values.rounds ?? '1', true),
    stages: !values['no-stages'],
    markdown: values.markdown ?? false,
    atLeast: values['at-least'] === undefined ? undefined : positive('at-least', values['at-least'], false),
    profiles: values['cpu-prof'] && resolve(values['cpu-prof']),
    help: values.help ?? false,
  };
}
