// A processor overlaps its waits for memory only within a few hundred instructions, which is about the work of one
// bundle or one pair. So a loop first reads a byte of every line that its next batch will need, and all those waits
// overlap. WebAssembly has no instruction for prefetching, but keeps a load whose result is unused.

const LINE: usize = 64;

/** The lines that hold a record from one offset to another, up to five. Null is harmless. @inline */
export function prefetch<T>(record: T, from: usize, to: usize): void {
  const first = from & ~(LINE - 1);
  const start = changetype<usize>(record) + first;
  load<u8>(start);
  if (to > first + LINE) load<u8>(start, LINE);
  if (to > first + 2 * LINE) load<u8>(start, 2 * LINE);
  if (to > first + 3 * LINE) load<u8>(start, 3 * LINE);
  if (to > first + 4 * LINE) load<u8>(start, 4 * LINE);
}
