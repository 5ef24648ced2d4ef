// Memory is dealt out in chunks, each of which belongs to one region for good. Nothing in a region moves, so records
// point straight at each other, and copying the state region's chunks back restores them all.
import { memoryGrew, outOfMemory } from '../host';
import { CREW, FIRST_CHUNK, SCRATCH_REGION, SHAPE_REGION, STATE_REGION } from './addresses';
import { isSteppingThread } from './workspace';

const LINE: usize = 64;
const PAGE_SHIFT: usize = 16;
/** Addresses stay below 2 GB, so the host can read them as signed integers. */
const MEMORY_LIMIT: usize = 0x7fff0000;
const SMALLEST_CHUNK: usize = 1 << 17;
/** Blocks up to this size come a slab at a time, all but the smallest in whole lines. Larger ones come in four steps a doubling. */
const LARGEST_SMALL: usize = 512;
const BLOCKS_IN_SLAB: usize = 16;

@unmanaged
class Pages {
  /** The first byte that no chunk has. */
  top!: usize;
  lock!: i32;
}
const pages = changetype<Pages>(CREW - LINE);
const LOCK: usize = CREW - LINE + offsetof<Pages>('lock');

/** Makes sure that `bytes` more can be dealt out without growing. Pages cost nothing until they are touched. */
export function reserve(bytes: usize): bool {
  const top = max(pages.top, FIRST_CHUNK);
  if (bytes > MEMORY_LIMIT - top) return false;
  const missing = <i32>((top + bytes + 0xffff) >> PAGE_SHIFT) - memory.size();
  if (missing <= 0) return true;
  if (memory.grow(max(missing, memory.size() >> 1)) < 0 && memory.grow(missing) < 0) return false;
  if (isSteppingThread()) memoryGrew();
  return true;
}

export function bytesInUse(): usize {
  return pages.top;
}

/** The header of a chunk. It is not part of a snapshot, so a chunk outlives the state that first needed it. */
@unmanaged
export class Chunk {
  next!: Chunk | null;
  end!: usize;

  @inline get start(): usize {
    return changetype<usize>(this) + LINE;
  }
}

function newChunk(bytes: usize): Chunk {
  const size = max(bytes + LINE, SMALLEST_CHUNK);
  if (bytes > MEMORY_LIMIT || !reserve(size)) {
    atomic.store<i32>(LOCK, 0);
    outOfMemory();
  }
  const chunk = changetype<Chunk>(max(pages.top, FIRST_CHUNK));
  pages.top = changetype<usize>(chunk) + size;
  chunk.next = null;
  chunk.end = pages.top;
  return chunk;
}

/** The size of the block that holds `bytes`. @inline */
export function blockSize(bytes: usize): usize {
  const step: usize = bytes <= 2 * LINE ? 16 : bytes <= LARGEST_SMALL ? LINE : 1 << (29 - clz(bytes - 1));
  return (bytes + step - 1) & ~(step - 1);
}

/** An allocator with a list of free blocks for each size. The lists follow the fields. */
@unmanaged
export class Region {
  first!: Chunk;
  current!: Chunk;
  cursor!: usize;

  open(): void {
    this.first = this.current = newChunk(0);
    this.cursor = this.first.start;
  }

  @inline private freeList(size: usize): usize {
    const exponent = 31 - clz(size);
    const index = size <= LARGEST_SMALL ? size >> 4 : 4 * exponent - 8 + (size >> (exponent - 2));
    return changetype<usize>(this) + offsetof<Region>() + 4 * index;
  }

  private carve(size: usize): usize {
    while (size > this.current.end - this.cursor) {
      let next = this.current.next;
      if (next === null) this.current.next = next = newChunk(size);
      this.current = next;
      this.cursor = next.start;
    }
    const block = this.cursor;
    this.cursor += size;
    return block;
  }

  /** The block's contents are whatever was there before. */
  allocate(bytes: usize): usize {
    const size = blockSize(bytes);
    const list = this.freeList(size);
    while (atomic.xchg<i32>(LOCK, 1) !== 0) {}
    let block = load<usize>(list);
    if (block !== 0) store<usize>(list, load<usize>(block));
    else if (size > LARGEST_SMALL) block = this.carve(size);
    else {
      block = this.carve(size * BLOCKS_IN_SLAB);
      for (let index = BLOCKS_IN_SLAB - 1; index > 0; index--) this.link(list, block + index * size);
    }
    atomic.store<i32>(LOCK, 0);
    return block;
  }

  @inline private link(list: usize, block: usize): void {
    store<usize>(block, load<usize>(list));
    store<usize>(list, block);
  }

  free(block: usize, bytes: usize): void {
    while (atomic.xchg<i32>(LOCK, 1) !== 0) {}
    this.link(this.freeList(blockSize(bytes)), block);
    atomic.store<i32>(LOCK, 0);
  }

  /** A record of zeros, with `extra` bytes after its fields. */
  @inline create<T>(extra: usize = 0): T {
    const size = offsetof<T>() + extra;
    const block = this.allocate(size);
    for (let offset: usize = 0; offset < size; offset += 16) v128.store(block + offset, i32x4.splat(0));
    return changetype<T>(block);
  }

  @inline destroy<T>(record: T, extra: usize = 0): void {
    this.free(changetype<usize>(record), offsetof<T>() + extra);
  }
}

/** All that a step changes. */
export const stateRegion = changetype<Region>(STATE_REGION);
/** Shapes, which never change. */
export const shapeRegion = changetype<Region>(SHAPE_REGION);
/** Buffers whose contents matter only within one call. */
export const scratchRegion = changetype<Region>(SCRATCH_REGION);
