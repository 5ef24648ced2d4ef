// The kernel's fields as a run of 32-bit words.
import type { Kernel } from '../kernel/kernel.js';
import { malformed } from './container.js';
import type { Offsets } from './fields.js';

// The bits of some f32.
const MAGNITUDE = 0x7fffffff;
const INFINITE = 0x7f800000;
/** About 1.3e30 */
const LARGEST = 0x71800000;

/** A float past the limit, or NaN, counts as the limit. It loses its sign, in which processors' NaNs differ. */
function tamed(bits: number, limit: number, isExact: boolean): number {
  const magnitude = bits & MAGNITUDE;
  return magnitude > limit ? limit : isExact || magnitude !== 0 ? bits : 0;
}

/** A batch is this long, and then has room for any one record. */
const BATCH = 4096;
const words = /* @__PURE__ */ new Int32Array(BATCH + 256);

/** Hands its words to `drain` a batch at a time. The batch is overwritten afterwards. */
export class TapeWriter {
  /** A file is exact. A hash leaves out hints, and the sign of zero. */
  readonly isExact: boolean;
  private readonly kernel: Kernel;
  private readonly drain: (batch: Int32Array) => void;
  private length = 0;

  constructor(kernel: Kernel, isExact: boolean, drain: (batch: Int32Array) => void) {
    this.kernel = kernel;
    this.isExact = isExact;
    this.drain = drain;
  }

  word(value: number): void {
    words[this.length] = value;
    this.advance(this.length + 1);
  }

  /** The floats from `start` up to `end`. */
  floats(start: number, end: number): void {
    const { i32 } = this.kernel;
    const { isExact } = this;
    let at = this.length;
    for (let index = start >> 2; index < end >> 2; index++) words[at++] = tamed(i32[index], LARGEST, isExact);
    this.advance(at);
  }

  record(address: number, { floats, motions, flags, bytes, words: others }: Offsets): void {
    const { i32, u8 } = this.kernel;
    const { isExact } = this;
    let at = this.length;
    for (let index = 0; index < floats.length; index++)
      words[at++] = tamed(i32[(address + floats[index]) >> 2], LARGEST, isExact);
    for (let index = 0; index < motions.length; index++)
      words[at++] = tamed(i32[(address + motions[index]) >> 2], INFINITE, isExact);
    for (let index = 0; index < flags.length; index++) words[at++] = u8[address + flags[index]];
    for (let index = 0; index < bytes.length; index++) words[at++] = u8[address + bytes[index]];
    for (let index = 0; index < others.length; index++) words[at++] = i32[(address + others[index]) >> 2];
    this.advance(at);
  }

  flush(): void {
    this.drain(words.subarray(0, this.length));
    this.length = 0;
  }

  private advance(length: number): void {
    this.length = length;
    if (length >= BATCH) this.flush();
  }
}

export class TapeReader {
  readonly isExact = true;
  private readonly kernel: Kernel;
  private readonly view: DataView;
  private position = 0;

  constructor(kernel: Kernel, bytes: Uint8Array) {
    this.kernel = kernel;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.position === this.view.byteLength;
  }

  word(): number {
    return this.view.getInt32(this.advance(), true);
  }

  floats(start: number, end: number): void {
    for (let address = start; address < end; address += 4) this.float(address, LARGEST);
  }

  record(address: number, offsets: Offsets): void {
    for (const offset of offsets.floats) this.float(address + offset, LARGEST);
    for (const offset of offsets.motions) this.float(address + offset, INFINITE);
    for (const offset of offsets.flags) this.kernel.setFlag(address + offset, this.word() !== 0);
    for (const offset of offsets.bytes) this.kernel.u8[address + offset] = this.word();
    for (const offset of offsets.words) this.kernel.setInteger(address + offset, this.word());
  }

  private float(address: number, limit: number): void {
    this.kernel.setInteger(address, tamed(this.word(), limit, true));
  }

  private advance(): number {
    if (this.position + 4 > this.view.byteLength) throw malformed('its history ends too soon');
    this.position += 4;
    return this.position - 4;
  }
}
