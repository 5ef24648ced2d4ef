import { printable } from './terminal.js';

export interface BodyReport {
  /** The index in the file. */
  readonly node: number;
  readonly name: string;
  readonly position: number[];
  readonly rotation: number[];
  readonly linearVelocity: number[];
  readonly angularVelocity: number[];
  readonly sleeping: boolean;
}

/** What `--json` prints. */
export interface Report {
  readonly steps: number;
  readonly msPerStep: number;
  readonly bodies: readonly BodyReport[];
}

export interface Setting {
  readonly name: string;
  readonly seconds: number;
  readonly staticBodies: number;
  readonly joints: number;
}

const MOST_ROWS = 40;
const LONGEST_NAME = 32;

function count(amount: number, one: string, many: string): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? one : many}`;
}

/** To the millimetre, and never "-0.000". */
function decimal(value: number): string {
  return value.toFixed(3).replace(/^-(?=[0.]+$)/, '');
}

function shorten(name: string): string {
  const characters = [...printable(name.slice(0, 4 * LONGEST_NAME))];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : characters.join('');
}

/** The name comes last, where its width on the screen cannot upset the columns. */
function table(bodies: readonly BodyReport[]): string[] {
  const rows = bodies.map(({ node, position, linearVelocity, sleeping }) => [
    String(node),
    ...position.map(decimal),
    sleeping ? 'asleep' : `${decimal(Math.sqrt(linearVelocity.reduce((sum, part) => sum + part * part, 0)))} m/s`,
  ]);
  rows.unshift(['node', 'x', 'y', 'z', 'speed']);
  const names = ['name', ...bodies.map(({ name }) => shorten(name))];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row, line) =>
    [...row.map((cell, column) => cell.padStart(widths[column])), names[line]].join('  ').trimEnd(),
  );
}

export function summarize(
  { steps, msPerStep, bodies }: Report,
  { name, seconds, staticBodies, joints }: Setting,
): string[] {
  const contents = [
    count(bodies.length, 'moving body', 'moving bodies'),
    count(staticBodies, 'static body', 'static bodies'),
    count(joints, 'joint', 'joints'),
  ];
  const asleep = bodies.filter(({ sleeping }) => sleeping).length;
  const lines = [
    `${name}: ${contents.join(', ')}`,
    `Simulated ${seconds} s in ${count(steps, 'step', 'steps')} of ${decimal(msPerStep)} ms; ${count(asleep, 'body is', 'bodies are')} asleep.`,
  ];
  if (bodies.length > 0) lines.push('', ...table(bodies.slice(0, MOST_ROWS)));
  if (bodies.length > MOST_ROWS) lines.push(`… and ${bodies.length - MOST_ROWS} more; --json lists them all.`);
  return lines;
}
