import { Region } from './region';

const SMALLEST: u32 = 64;

/** A set of non-zero 64-bit keys: open addressing, at most half full, with deletion by shifting back. */
@unmanaged
export class KeySet {
  private keys!: usize;
  private mask!: u32;
  count!: u32;
  private region!: Region;

  static create(region: Region): KeySet {
    const set = region.create<KeySet>();
    set.region = region;
    set.allocate(SMALLEST);
    return set;
  }

  private allocate(capacity: u32): void {
    this.keys = this.region.allocate(<usize>capacity * 8);
    this.mask = capacity - 1;
    memory.fill(this.keys, 0, <usize>capacity * 8);
  }

  /** Fibonacci hashing. */
  @inline private home(key: u64): u32 {
    const golden = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
    return <u32>(((key ^ (key >> 29)) * golden) >> 36) & this.mask;
  }

  @inline private keyAt(index: u32): u64 {
    return load<u64>(this.keys + <usize>index * 8);
  }

  @inline private put(index: u32, key: u64): void {
    store<u64>(this.keys + <usize>index * 8, key);
  }

  /** Where the key is, or the gap where it would go. */
  @inline private find(key: u64): u32 {
    let index = this.home(key);
    while (this.keyAt(index) !== key && this.keyAt(index) !== 0) index = (index + 1) & this.mask;
    return index;
  }

  @inline has(key: u64): bool {
    return this.keyAt(this.find(key)) !== 0;
  }

  /** The key must be new. */
  add(key: u64): void {
    if (this.count * 2 > this.mask) this.grow();
    this.put(this.find(key), key);
    this.count++;
  }

  private grow(): void {
    const old = this.keys;
    const bytes = <usize>(this.mask + 1) * 8;
    this.allocate(2 * (this.mask + 1));
    for (let offset: usize = 0; offset < bytes; offset += 8) {
      const key = load<u64>(old + offset);
      if (key !== 0) this.put(this.find(key), key);
    }
    this.region.free(old, bytes);
  }

  /** The key must be present. */
  remove(key: u64): void {
    const mask = this.mask;
    let gap = this.find(key);
    for (let index = (gap + 1) & mask; this.keyAt(index) !== 0; index = (index + 1) & mask) {
      const strayed = (index - this.home(this.keyAt(index))) & mask;
      if (strayed < ((index - gap) & mask)) continue;
      this.put(gap, this.keyAt(index));
      gap = index;
    }
    this.put(gap, 0);
    this.count--;
  }
}
