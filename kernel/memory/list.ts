import { blockSize, Region, scratchRegion } from './region';

/** Bytes that grow. */
@unmanaged
export class Buffer {
  data!: usize;
  length!: i32;
  capacity!: usize;
  /** Null stands for the scratch region, so that a buffer of zeros is ready for use. */
  region!: Region | null;

  @inline private get home(): Region {
    const region = this.region;
    return region === null ? scratchRegion : region;
  }

  /** Makes room for `bytes`, and keeps the first `kept`. */
  @inline reserveBytes(bytes: usize, kept: usize): void {
    if (bytes > this.capacity) this.grow(bytes, kept);
  }

  private grow(bytes: usize, kept: usize): void {
    const capacity = blockSize(max<usize>(max<usize>(bytes, 2 * this.capacity), 64));
    const data = this.home.allocate(capacity);
    memory.copy(data, this.data, kept);
    if (this.capacity > 0) this.home.free(this.data, this.capacity);
    this.data = data;
    this.capacity = capacity;
  }

  @inline clear(): void {
    this.length = 0;
  }

  @inline assertIndex(index: i32): void {
    assert(<u32>index < <u32>this.length, 'index out of range');
  }
}

/** Numbers, or references to records. */
@unmanaged
export class List<T> extends Buffer {
  @inline get(index: i32): T {
    this.assertIndex(index);
    return load<T>(this.data + <usize>index * sizeof<T>());
  }

  @inline set(index: i32, value: T): void {
    this.assertIndex(index);
    store<T>(this.data + <usize>index * sizeof<T>(), value);
  }

  @inline reserve(count: i32): void {
    this.reserveBytes(<usize>count * sizeof<T>(), <usize>this.length * sizeof<T>());
  }

  @inline resize(count: i32): void {
    this.reserve(count);
    this.length = count;
  }

  @inline push(value: T): void {
    this.resize(this.length + 1);
    this.set(this.length - 1, value);
  }

  @inline pop(): T {
    const last = this.get(this.length - 1);
    this.length--;
    return last;
  }

  /** Fills the gap with the last entry, and returns that entry so that its index can be corrected. */
  @inline swapRemove(index: i32): T {
    const last = this.get(this.length - 1);
    this.set(index, last);
    this.length--;
    return last;
  }

  /** Searches, so it is for short lists and rare calls. */
  remove(value: T): void {
    for (let index = this.length - 1; index >= 0; index--) {
      if (this.get(index) === value) {
        this.swapRemove(index);
        return;
      }
    }
  }

  /** Takes over the entries of another list, and empties it. */
  absorb(other: List<T>): void {
    const start = this.length;
    this.resize(start + other.length);
    memory.copy(this.data + <usize>start * sizeof<T>(), other.data, <usize>other.length * sizeof<T>());
    other.clear();
  }
}

/** Records that lie side by side. A reference to one holds until the next is appended. */
@unmanaged
export class Records<T> extends Buffer {
  @inline at(index: i32): T {
    this.assertIndex(index);
    return changetype<T>(this.data + <usize>index * offsetof<T>());
  }

  @inline append(): T {
    const used = <usize>this.length * offsetof<T>();
    this.reserveBytes(used + offsetof<T>(), used);
    return this.at(this.length++);
  }

  /** Fills the gap with the last record, and returns the gap. */
  @inline swapRemove(index: i32): T {
    const gap = this.at(index);
    memory.copy(changetype<usize>(gap), changetype<usize>(this.at(this.length - 1)), offsetof<T>());
    this.length--;
    return gap;
  }
}

/** An empty list or set of records that grows within `region`. */
export function listIn<T extends Buffer>(region: Region): T {
  const list = region.create<T>();
  list.region = region;
  return list;
}
