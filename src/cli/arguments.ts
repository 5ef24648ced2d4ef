import { parseArgs } from 'node:util';
import { DunlinError, describe, invalid } from '../errors/index.js';
import type { Format } from '../gltf/bake/bake.js';

export const HELP = `Usage: dunlin simulate [FILE] [options]

Simulates the physics of a glTF scene (.gltf or .glb, with KHR or OMI physics)
and reports where the bodies end up. With no FILE it runs an example scene.

Options:
  --seconds N       how long to simulate, at 60 steps a second (default: 5)
  --json            print the state of every moving body as one JSON object
  --out FILE        write the scene with its motion as an animation (.glb or .gltf)
  --static-meshes   make static colliders of the meshes that have no physics
  --gravity X,Y,Z   in m/s² (default: 0,-9.81,0)
  -h, --help        print this help
  -v, --version     print the version`;

/** A day. The times of a baked animation are 32-bit floats, which can still tell steps apart there. */
const MOST_SECONDS = 86_400;

export interface Simulation {
  /** `undefined` for the example scene. */
  readonly file: string | undefined;
  readonly seconds: number;
  readonly json: boolean;
  readonly out: { readonly path: string; readonly format: Format } | undefined;
  readonly staticMeshes: boolean;
  readonly gravity: number[] | undefined;
}

const OPTIONS = {
  seconds: { type: 'string' },
  json: { type: 'boolean' },
  out: { type: 'string' },
  'static-meshes': { type: 'boolean' },
  gravity: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function mistake(message: string): DunlinError {
  return new DunlinError('INVALID_ARGUMENT', message);
}

/** Unlike `Number`, this takes neither an empty string nor hexadecimal. */
function toNumber(text: string): number {
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
}

function readSeconds(text: string): number {
  const seconds = toNumber(text);
  if (seconds >= 0 && seconds <= MOST_SECONDS) return seconds;
  throw invalid('--seconds', `a number from 0 to ${MOST_SECONDS}`, text);
}

function readGravity(text: string): number[] {
  const gravity = text.split(',').map(toNumber);
  if (gravity.length === 3 && gravity.every(Number.isFinite)) return gravity;
  throw invalid('--gravity', 'three numbers, such as 0,-9.81,0', text);
}

function readOut(path: string): Simulation['out'] {
  const format = /\.(glb|gltf)$/i.exec(path)?.[1].toLowerCase() as Format | undefined;
  if (!format) throw invalid('--out', 'a file name that ends in .glb or .gltf', path);
  return { path, format };
}

export function readArguments(args: string[]): Simulation | 'help' | 'version' {
  // Not strict, because Node's own messages run to several lines and it would take the -1 of "--gravity -1,0,0" amiss.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help || args.length === 0 || positionals[0] === 'help') return 'help';
  if (values.version) return 'version';
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) throw mistake(`there is no option ${token.rawName}`);
    const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === 'string';
    if (takesValue && (token.value?.startsWith('--') ?? true)) throw mistake(`${token.rawName} needs a value`);
    if (!takesValue && token.value !== undefined) throw mistake(`${token.rawName} takes no value`);
  }
  const [command, file, extra] = positionals;
  if (command !== 'simulate') throw invalid('the command', '"simulate"', command ?? '');
  if (extra !== undefined) throw mistake(`simulate takes one file, but ${describe(extra)} follows ${describe(file)}`);
  if (/^https?:\/\//i.test(file ?? '')) throw mistake(`${describe(file)} is a web address; download the scene first`);
  if (file === '') throw invalid('FILE', 'the path of a scene', file);

  const { seconds = '5', out, gravity } = values as Record<string, string | undefined>;
  return {
    file,
    seconds: readSeconds(seconds),
    json: values.json === true,
    out: out === undefined ? undefined : readOut(out),
    staticMeshes: values['static-meshes'] === true,
    gravity: gravity === undefined ? undefined : readGravity(gravity),
  };
}
