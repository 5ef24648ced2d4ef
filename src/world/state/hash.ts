import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { HISTORY, planOf, SETTINGS } from './fields.js';
import { recordsOf, writeHistory } from './history.js';
import { argumentsOf } from './shapes.js';
import { TapeWriter } from './tape.js';

/** Two lanes of 32 bits. A round is one-to-one in the state and in the word, so one changed word always shows. */
class Digest {
  readonly lanes = Int32Array.of(1, 2);

  add(words: Int32Array): void {
    let low = this.lanes[0];
    let high = this.lanes[1];
    for (let index = 0; index < words.length; index++) {
      // The multipliers are MurmurHash3's.
      low = Math.imul(low ^ words[index], 0x85ebca6b);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0xc2b2ae35);
      high ^= high >>> 13;
      low = (low + high) | 0;
    }
    this.lanes[0] = low;
    this.lanes[1] = high;
  }
}

const number = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(number.buffer);
const shapeHashes = new WeakMap<object, number>();

function writeNumber(tape: TapeWriter, value: number): void {
  number[0] = value + 0;
  tape.word(halves[0]);
  tape.word(halves[1]);
}

export function hashOf<D extends WorldDimension>(core: Core<D>): string {
  const { kernel } = core;
  const digest = new Digest();
  const tape = new TapeWriter(kernel, false, (batch: Int32Array): void => digest.add(batch));
  const records = recordsOf(core);
  const bodies = new Map(records.bodies.map((body: number, place: number): [number, number] => [body, place]));
  writeNumber(tape, core.timestep);
  for (const body of records.bodies) {
    const first = (body + kernel.layouts.Body.positionXY) >> 3;
    for (let axis = 0; axis < core.space.dimension; axis++) writeNumber(tape, kernel.f64[first + axis]);
  }
  for (const { body, parts } of core.colliders.list()) {
    tape.word(bodies.get(body.address) as number);
    for (const { shape } of parts.leaves) tape.word(hashOfShape(shape));
  }
  for (const { body1, body2 } of core.joints.list())
    for (const { address } of [body1, body2]) tape.word(bodies.get(address) as number);
  writeHistory(core, records, planOf(kernel.layouts, HISTORY, SETTINGS), tape);
  return Array.from(digest.lanes, (lane: number): string => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Of a shape with no parts. All users' shapes are alike to it. */
function hashOfShape(shape: WorldDimension['shape']): number {
  let hash = shapeHashes.get(shape);
  if (hash !== undefined) return hash;
  const digest = new Digest();
  digest.add(Int32Array.from(shape.kind, (letter: string): number => letter.charCodeAt(0)));
  for (const [key, value] of argumentsOf(shape)) {
    const numbers =
      key === 'inner' ? [hashOfShape(value as typeof shape)] : typeof value === 'number' ? [value] : value;
    digest.add(new Int32Array(Float64Array.from(numbers as ArrayLike<number>).buffer));
  }
  hash = digest.lanes[1];
  shapeHashes.set(shape, hash);
  return hash;
}
