export { DunlinError, type DunlinErrorCode } from '../errors/index.js';
export type { Mut } from './access/mut.js';
export type { Ref } from './access/ref.js';
export {
  type AnyComponent,
  type AnyResource,
  type Component,
  type ComponentValue,
  component,
  type EventType,
  event,
  packedComponent,
  type ReadonlyValue,
  type Resource,
  type ResourceValue,
  resource,
} from './definitions.js';
export { Ecs, type EcsOptions } from './ecs.js';
export type { Query } from './queries/query.js';
export {
  added,
  type Columns,
  changed,
  Entity,
  type Fetch,
  type Filter,
  has,
  mut,
  optional,
  or,
  type Row,
  ref,
  type Term,
  without,
} from './queries/terms.js';
export type { Commands } from './systems/commands.js';
export type { Plugin, ScheduleName, System, SystemContext, SystemLabel, SystemOptions } from './systems/system.js';
