import type { Ecs } from '../ecs.js';
import type { Commands } from './commands.js';

/** Within one `update`: new `'startup'` systems once, `'fixedUpdate'` for each fixed step that fits, then `'update'`. */
export type ScheduleName = 'startup' | 'fixedUpdate' | 'update';

/** What a system is given. Its functions are those of the `Ecs`, bound, so that they can be destructured. */
export interface SystemContext
  extends Pick<Ecs, 'query' | 'removed' | 'send' | 'read' | 'resource' | 'resourceRef' | 'resourceMut'> {
  readonly ecs: Ecs;
  readonly commands: Commands;
  /** s. The timestep in `'fixedUpdate'`, and otherwise the length of the frame. */
  readonly seconds: number;
}

export type System = (context: SystemContext) => void;

/** A system itself, or a name, which stands for all systems of the schedule that have it. */
export type SystemLabel = System | string;

export interface SystemOptions {
  /** By default the name of the function. Several systems may share one. */
  readonly name?: string;
  /** Systems of the same schedule. Otherwise systems run in the order in which they were added. */
  readonly before?: SystemLabel | readonly SystemLabel[];
  readonly after?: SystemLabel | readonly SystemLabel[];
  /** While it returns false the system does not run, and changes wait for it. It sees what the system would see. */
  readonly runIf?: (context: SystemContext) => boolean;
}

/** Adds systems and resources. */
export type Plugin = (ecs: Ecs) => void;
