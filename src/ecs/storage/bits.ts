/** A set of slots, one bit each. It grows as needed. */
export class Bits {
  words = new Int32Array(1);

  has(slot: number): boolean {
    return slot >> 5 < this.words.length && (this.words[slot >> 5] & (1 << slot)) !== 0;
  }

  add(slot: number): void {
    if (slot >> 5 >= this.words.length) this.grow(2 * (slot >> 5));
    this.words[slot >> 5] |= 1 << slot;
  }

  delete(slot: number): void {
    if (slot >> 5 < this.words.length) this.words[slot >> 5] &= ~(1 << slot);
  }

  clear(): void {
    this.words.fill(0);
  }

  copy(other: Bits): void {
    this.grow(other.words.length);
    this.words.set(other.words);
    this.words.fill(0, other.words.length);
  }

  unite({ words: others }: Bits): void {
    this.grow(others.length);
    const { words } = this;
    for (let index = 0; index < others.length; index++) words[index] |= others[index];
  }

  intersect({ words: others }: Bits): void {
    const { words } = this;
    const shared = Math.min(words.length, others.length);
    for (let index = 0; index < shared; index++) words[index] &= others[index];
    words.fill(0, shared);
  }

  subtract({ words: others }: Bits): void {
    const { words } = this;
    const shared = Math.min(words.length, others.length);
    for (let index = 0; index < shared; index++) words[index] &= ~others[index];
  }

  /** Takes out each slot whose tick is `since` or earlier. */
  keepLater(ticks: Float64Array, since: number): void {
    const { words } = this;
    for (let index = 0; index < words.length; index++) {
      for (let rest = words[index]; rest !== 0; rest &= rest - 1) {
        if (ticks[lowestSlot(index, rest)] <= since) words[index] ^= rest & -rest;
      }
    }
  }

  /** Writes as many of the slots as fit, in rising order, and returns how many there are in all. */
  list(out: Int32Array): number {
    const { words } = this;
    let count = 0;
    for (let index = 0; index < words.length; index++) {
      for (let rest = words[index]; rest !== 0; rest &= rest - 1) out[count++] = lowestSlot(index, rest);
    }
    return count;
  }

  private grow(length: number): void {
    if (length <= this.words.length) return;
    const words = new Int32Array(length);
    words.set(this.words);
    this.words = words;
  }
}

function lowestSlot(index: number, word: number): number {
  return (index << 5) + 31 - Math.clz32(word & -word);
}

/** `numbers`, or a longer copy if it has no place for `slot`. */
export function withRoomFor(slot: number, numbers: Float64Array): Float64Array {
  if (slot < numbers.length) return numbers;
  const longer = new Float64Array(Math.max(slot + 1, 2 * numbers.length));
  longer.set(numbers);
  return longer;
}
