// Shares stages among threads. The stepping thread posts a stage and works on it like any other, so it can always
// finish alone. Each thread has a share of its own, which keeps the same bodies in the same cache from pass to pass,
// and helps with the others' once that is done.
import { CREW } from './memory/addresses';
import { isSteppingThread, threadIndex } from './memory/workspace';
import { runRange, Stage } from './stages';

/** A share is claimed in this many blocks. More balance better and cost more claims. */
const BLOCKS_IN_SHARE: i32 = 4;
const LINE: usize = 64;

/** Workers spin only while a step is under way. The host dismisses them. */
enum Shift {
  Dismissed = -1,
  Resting = 0,
  Working = 1,
}

/** On a line of its own, which the workers watch. */
@unmanaged
class Order {
  /** Counts the stages posted. */
  number!: i32;
  stage!: Stage;
  start!: i32;
  end!: i32;
  threads!: i32;
  shift!: Shift;
}

const order = changetype<Order>(CREW);
const NUMBER: usize = CREW + offsetof<Order>('number');
const SHIFT: usize = CREW + offsetof<Order>('shift');
/** The blocks of the posted stage that are finished. */
const FINISHED: usize = CREW + LINE;
/** Set once a worker has finished a block. */
const HELPED: usize = FINISHED + 4;

/** A share's line holds the stage's number, shifted up, plus the blocks of it that have been claimed. @inline */
function claimsOf(share: i32): usize {
  return CREW + (2 + <usize>share) * LINE;
}

/** Claims and runs blocks of stage `number` until none is left. A claim fails once another stage has been posted. */
function work(number: i32): void {
  const threads = order.threads;
  const tag = number << 8;
  let finished = 0;
  for (let visited = 0; visited < threads; visited++) {
    const share = (threadIndex + visited) % threads;
    for (let claims = atomic.load<i32>(claimsOf(share)); (claims & ~255) === tag && claims - tag < BLOCKS_IN_SHARE; ) {
      const seen = atomic.cmpxchg<i32>(claimsOf(share), claims, claims + 1);
      if (seen !== claims) {
        claims = seen;
        continue;
      }
      const block = <i64>(share * BLOCKS_IN_SHARE + claims++ - tag);
      const size = <i64>(order.end - order.start);
      const blocks = <i64>(threads * BLOCKS_IN_SHARE);
      runRange(
        order.stage,
        order.start + <i32>((size * block) / blocks),
        order.start + <i32>((size * (block + 1)) / blocks),
      );
      finished++;
    }
  }
  if (finished === 0) return;
  if (!isSteppingThread()) store<bool>(HELPED, true);
  atomic.add<i32>(FINISHED, finished);
}

/** Runs a stage to its end. One with fewer than `worthSharing` turns is not worth the threads' attention. */
export function run(stage: Stage, start: i32, end: i32, worthSharing: i32): void {
  if (!isShared() || end - start < worthSharing) {
    if (end > start) runRange(stage, start, end);
    return;
  }
  const number = (order.number + 1) & 0x7fffff;
  order.stage = stage;
  order.start = start;
  order.end = end;
  store<i32>(FINISHED, 0);
  for (let share = 0; share < order.threads; share++) atomic.store<i32>(claimsOf(share), number << 8);
  atomic.store<i32>(NUMBER, number);
  work(number);
  while (atomic.load<i32>(FINISHED) < order.threads * BLOCKS_IN_SHARE) {}
}

/** @inline */
export function isShared(): bool {
  return order.shift === Shift.Working;
}

/** How many threads, the stepping one included, share the stages. Returns the word that the workers sleep on. */
export function setThreads(threads: i32): usize {
  order.threads = threads;
  return SHIFT;
}

export function hasBeenHelped(): bool {
  return load<bool>(HELPED);
}

export function beginShift(): void {
  if (order.threads > 1 && atomic.cmpxchg<i32>(SHIFT, Shift.Resting, Shift.Working) === Shift.Resting)
    atomic.notify(SHIFT, order.threads);
}

export function endShift(): void {
  atomic.cmpxchg<i32>(SHIFT, Shift.Working, Shift.Resting);
}

/** Sleeps until a step begins, and helps until it ends. It is apart from `serve` so that its optimised code gets used. */
function serveShift(): void {
  atomic.wait<i32>(SHIFT, Shift.Resting, -1);
  let last = 0;
  while (atomic.load<i32>(SHIFT) === Shift.Working) {
    const number = atomic.load<i32>(NUMBER);
    if (number !== last) work(number);
    last = number;
  }
}

/** The life of a worker. */
export function serve(): void {
  while (atomic.load<i32>(SHIFT) !== Shift.Dismissed) serveShift();
}
