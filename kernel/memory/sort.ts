// Whatever threads or trees find in an order of their own is sorted by serial numbers before it has any effect.
import { List, Records } from './list';
import { workspace } from './workspace';

@unmanaged
class Entry {
  key!: u64;
  record!: usize;
  padding!: u32;
}

const front = workspace<Records<Entry>>();
const back = workspace<Records<Entry>>();

/** Merges two neighbouring runs, with no branch that depends on the keys. @inline */
function merge(start: usize, middle: usize, end: usize, to: usize): void {
  let left = start;
  let right = middle;
  for (let out = to; out < to + (end - start); out += offsetof<Entry>()) {
    const inOrder = changetype<Entry>(left).key <= changetype<Entry>(right).key;
    const takesLeft = usize(left < middle) & (usize(right >= end) | usize(inOrder));
    v128.store(out, v128.load(select(left, right, takesLeft !== 0)));
    left += takesLeft * offsetof<Entry>();
    right += (takesLeft ^ 1) * offsetof<Entry>();
  }
}

function sortEntries(): usize {
  const bytes = <usize>front.length * offsetof<Entry>();
  // A merge looks at the entry past the end, and does not take it.
  front.reserveBytes(bytes + offsetof<Entry>(), bytes);
  back.reserveBytes(bytes + offsetof<Entry>(), 0);
  let from = front.data;
  let to = back.data;
  for (let run = offsetof<Entry>(); run < bytes; run *= 2) {
    for (let start: usize = 0; start < bytes; start += 2 * run) {
      merge(from + start, from + min(start + run, bytes), from + min(start + 2 * run, bytes), to + start);
    }
    const sorted = to;
    to = from;
    from = sorted;
  }
  return from;
}

export interface Keyed {
  readonly key: u64;
}

/** A stable sort of records by their `key`. */
export function sortByKey<T extends Keyed>(list: List<T>): void {
  if (list.length < 2) return;
  front.clear();
  for (let index = 0; index < list.length; index++) {
    const entry = front.append();
    entry.key = list.get(index).key;
    entry.record = changetype<usize>(list.get(index));
  }
  const sorted = sortEntries();
  for (let index = 0; index < list.length; index++) {
    list.set(index, changetype<T>(changetype<Entry>(sorted + <usize>index * offsetof<Entry>()).record));
  }
}
