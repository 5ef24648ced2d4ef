// The kernel's fields as a run of 32-bit words.
import type { Kernel } from '../kernel/kernel.js';
import { malformed } from './container.js';
import type { Offsets } from './fields.js';

const LARGEST = 1e30;

/** NaN counts as the limit, since its bits differ between processors. */
function tamed(value: number, limit: number): number {
  return value <= limit ? Math.max(value, -limit) : limit;
}

const words = /* @__PURE__ */ new Int32Array(4096);
const floats = /* @__PURE__ */ new Float32Array(words.buffer);

/** Hands its words to `drain` a batch at a time. The batch is overwritten afterwards. */
export class TapeWriter {
  /** A file is exact. A hash leaves out hints, and the sign of zero. */
  readonly isExact: boolean;
  private readonly kernel: Kernel;
  private readonly drain: (batch: Int32Array) => void;
  /** It is added to each float: 0 turns -0 into 0, and -0 changes nothing. */
  private readonly zero: number;
  private length = 0;

  constructor(kernel: Kernel, isExact: boolean, drain: (batch: Int32Array) => void) {
    this.kernel = kernel;
    this.isExact = isExact;
    this.zero = isExact ? -0 : 0;
    this.drain = drain;
  }

  word(value: number): void {
    if (this.length === words.length) this.flush();
    words[this.length++] = value;
  }

  /** The floats from `start` up to `end`. */
  floats(start: number, end: number): void {
    for (let address = start; address < end; address += 4) this.float(address, LARGEST);
  }

  record(address: number, offsets: Offsets): void {
    for (const offset of offsets.floats) this.float(address + offset, LARGEST);
    for (const offset of offsets.motions) this.float(address + offset, Infinity);
    for (const offset of offsets.flags) this.word(this.kernel.u8[address + offset]);
    for (const offset of offsets.bytes) this.word(this.kernel.u8[address + offset]);
    for (const offset of offsets.words) this.word(this.kernel.integer(address + offset));
  }

  flush(): void {
    this.drain(words.subarray(0, this.length));
    this.length = 0;
  }

  private float(address: number, limit: number): void {
    if (this.length === words.length) this.flush();
    floats[this.length++] = tamed(this.kernel.float(address), limit) + this.zero;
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
    for (const offset of offsets.motions) this.float(address + offset, Infinity);
    for (const offset of offsets.flags) this.kernel.setFlag(address + offset, this.word() !== 0);
    for (const offset of offsets.bytes) this.kernel.u8[address + offset] = this.word();
    for (const offset of offsets.words) this.kernel.setInteger(address + offset, this.word());
  }

  private float(address: number, limit: number): void {
    this.kernel.setFloat(address, tamed(this.view.getFloat32(this.advance(), true), limit));
  }

  private advance(): number {
    if (this.position + 4 > this.view.byteLength) throw malformed('its history ends too soon');
    this.position += 4;
    return this.position - 4;
  }
}
