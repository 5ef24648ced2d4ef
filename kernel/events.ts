import { Records } from './memory/list';
import { workspace } from './memory/workspace';

export enum EventKind {
  CollisionStart,
  CollisionEnd,
  JointBreak,
  /** A body's state stopped being finite, and it was halted where it last was. */
  BodyFault,
}

/** Names its subjects by the host's handles. */
@unmanaged
export class WorldEvent {
  kind!: EventKind;
  first!: i32;
  second!: i32;
}

/** The host reads and clears these after every call that can raise one. */
export const events = workspace<Records<WorldEvent>>();

export function raise(kind: EventKind, first: i32, second: i32): void {
  const event = events.append();
  event.kind = kind;
  event.first = first;
  event.second = second;
}
