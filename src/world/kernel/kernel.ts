import { DunlinError } from '../../errors/index.js';
import type { Quat, Vec3 } from '../../math/index.js';
import type { Calls, Enums, KernelBuild, KernelHost, Layouts } from './build.js';
import { moduleOf, returnMemory, takeMemory } from './module.js';

function outOfMemory(): DunlinError {
  return new DunlinError('LIMIT_EXCEEDED', 'the world is out of memory; one world can use up to 2 GB');
}

/** One instance of the kernel, and typed access to its memory. Addresses are in bytes. */
export class Kernel {
  readonly calls: Calls;
  readonly layouts: Layouts;
  readonly enums: Enums;
  readonly constants: KernelBuild['constants'];
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
  /** The views are replaced when the memory grows, so none may be kept across a call. */
  u8!: Uint8Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;
  /** The index in `f64` of slot 0 of the exchange. A slot is four numbers. */
  readonly exchange: number;
  /** The addresses of the kernel's temporary records that the host reads or writes. */
  readonly ports: Record<Uncapitalize<keyof Enums['Port']>, number>;

  constructor(build: KernelBuild, host: KernelHost, isShared: boolean) {
    this.layouts = build.layouts;
    this.enums = build.enums;
    this.constants = build.constants;
    this.exchange = build.constants.EXCHANGE >> 3;
    this.module = moduleOf(build, isShared);
    this.memory = takeMemory(isShared);
    this.refreshViews();
    const instance = new WebAssembly.Instance(this.module, {
      env: {
        memory: this.memory,
        abort: (message: number, file: number, line: number): void => this.abort(message, file, line),
      },
      workspace: { threadIndex: 0, workspaceStart: build.constants.FIRST_WORKSPACE },
      host: {
        ...host,
        memoryGrew: (): void => this.refreshViews(),
        outOfMemory: (): never => {
          throw outOfMemory();
        },
      },
    });
    this.calls = instance.exports as unknown as Calls;
    this.calls.open();
    const { Port } = build.enums;
    const port = this.calls.addressOfPort;
    this.ports = {
      events: port(Port.Events),
      listedPairs: port(Port.ListedPairs),
      candidates: port(Port.Candidates),
      rayHits: port(Port.RayHits),
      queryFilter: port(Port.QueryFilter),
    };
  }

  /** Nothing may be called afterwards. Workers may still be leaving a shared memory, so that is not used again. */
  release(): void {
    if (this.u8.buffer instanceof ArrayBuffer) returnMemory(this.memory, this.calls.bytesInUse());
  }

  refreshViews(): void {
    const { buffer } = this.memory;
    if (this.u8?.buffer === buffer) return;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }

  /** Refuses an edit before it begins, if the memory could run out half way through it. */
  reserve(bytes: number): void {
    if (bytes >= 2 ** 31 || !this.calls.hasRoomToAdd(bytes)) throw outOfMemory();
  }

  integer(address: number): number {
    return this.i32[address >> 2];
  }

  setInteger(address: number, value: number): void {
    this.i32[address >> 2] = value;
  }

  float(address: number): number {
    return this.f32[address >> 2];
  }

  setFloat(address: number, value: number): void {
    this.f32[address >> 2] = value;
  }

  flag(address: number): boolean {
    return this.u8[address] !== 0;
  }

  setFlag(address: number, value: boolean): void {
    this.u8[address] = value ? 1 : 0;
  }

  vector(address: number, out: Vec3): Vec3 {
    const index = address >> 2;
    out.x = this.f32[index];
    out.y = this.f32[index + 1];
    out.z = this.f32[index + 2];
    return out;
  }

  setVector(address: number, vector: Vec3): void {
    const index = address >> 2;
    this.f32[index] = vector.x;
    this.f32[index + 1] = vector.y;
    this.f32[index + 2] = vector.z;
  }

  rotation(address: number, out: Quat): Quat {
    const index = address >> 2;
    out.x = this.f32[index];
    out.y = this.f32[index + 1];
    out.z = this.f32[index + 2];
    out.w = this.f32[index + 3];
    return out;
  }

  /** Three f64. */
  position(address: number, out: Vec3): Vec3 {
    const index = address >> 3;
    out.x = this.f64[index];
    out.y = this.f64[index + 1];
    out.z = this.f64[index + 2];
    return out;
  }

  /** The number of entries in one of the kernel's lists. */
  lengthOf(list: number): number {
    return this.integer(list + this.layouts.Buffer.length);
  }

  /** The address of an entry of one of the kernel's lists. */
  entryOf(list: number, index: number, size: number): number {
    return this.integer(list + this.layouts.Buffer.data) + index * size;
  }

  /** An entry of a list of references. */
  recordOf(list: number, index: number): number {
    return this.integer(this.entryOf(list, index, 4));
  }

  putNumber(slot: number, value: number): void {
    this.f64[this.exchange + 4 * slot] = value;
  }

  putVector(slot: number, vector: Vec3): void {
    const index = this.exchange + 4 * slot;
    this.f64[index] = vector.x;
    this.f64[index + 1] = vector.y;
    this.f64[index + 2] = vector.z;
    this.f64[index + 3] = 0;
  }

  putRotation(slot: number, rotation: Quat): void {
    const index = this.exchange + 4 * slot;
    this.f64[index] = rotation.x;
    this.f64[index + 1] = rotation.y;
    this.f64[index + 2] = rotation.z;
    this.f64[index + 3] = rotation.w;
  }

  takeNumber(slot: number): number {
    return this.f64[this.exchange + 4 * slot];
  }

  takeVector(slot: number, out: Vec3): Vec3 {
    return this.position((this.exchange + 4 * slot) * 8, out);
  }

  takeRotation(slot: number, out: Quat): Quat {
    const index = this.exchange + 4 * slot;
    out.x = this.f64[index];
    out.y = this.f64[index + 1];
    out.z = this.f64[index + 2];
    out.w = this.f64[index + 3];
    return out;
  }

  /** Only the debug build has assertions. Its strings are UTF-16, after their length in bytes. */
  private abort(message: number, file: number, line: number): void {
    const text = (address: number): string =>
      String.fromCharCode(...new Uint16Array(this.u8.buffer, address, this.integer(address - 4) >> 1));
    throw new Error(`kernel assertion failed: ${message ? text(message) : ''} (${text(file)}:${line})`);
  }
}
