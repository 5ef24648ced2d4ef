import type { Kernel } from '../kernel/kernel.js';

/** The used part of the last chunk is rounded up to this, so that a copy seldom changes its size. */
const GRAIN = 1 << 14;

interface Stretch {
  readonly start: number;
  readonly copy: Uint8Array;
  /** The same bytes in the kernel's memory. It is kept because making a view allocates. */
  original: Uint8Array;
}

/** A copy of the kernel's root record and state region. Nothing in them ever moves, so their pointers hold when it is put back. */
export class MemoryCopy {
  private readonly stretches: Stretch[] = [];
  private count = 0;

  get byteLength(): number {
    return this.stretches.reduce((sum: number, { copy }: Stretch): number => sum + copy.length, 0);
  }

  take(kernel: Kernel): void {
    const { WORLD, WORLD_END, STATE_REGION } = kernel.constants;
    const { Region, Chunk } = kernel.layouts;
    const current = kernel.integer(STATE_REGION + Region.current);
    const cursor = kernel.integer(STATE_REGION + Region.cursor);
    this.count = 0;
    this.add(kernel, WORLD, WORLD_END);
    let chunk = kernel.integer(STATE_REGION + Region.first);
    for (; chunk !== current; chunk = kernel.integer(chunk + Chunk.next))
      this.add(kernel, chunk + Chunk.size, kernel.integer(chunk + Chunk.end));
    const used = Math.ceil((cursor - chunk) / GRAIN) * GRAIN;
    this.add(kernel, chunk + Chunk.size, Math.min(chunk + used, kernel.integer(chunk + Chunk.end)));
  }

  putBack(kernel: Kernel): void {
    for (let index = 0; index < this.count; index++)
      kernel.u8.set(this.stretches[index].copy, this.stretches[index].start);
  }

  /** Chunks keep their order, so a stretch always has the same start. */
  private add(kernel: Kernel, start: number, end: number): void {
    const stretch = this.stretches[this.count];
    if (stretch === undefined || stretch.copy.length < end - start) {
      const original = kernel.u8.subarray(start, end);
      this.stretches[this.count] = { start, copy: original.slice(), original };
    } else {
      // Growth of the memory empties its old views.
      if (stretch.original.length === 0) stretch.original = kernel.u8.subarray(start, start + stretch.copy.length);
      stretch.copy.set(stretch.original);
    }
    this.count++;
  }
}
