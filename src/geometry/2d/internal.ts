// What the world needs beyond the public names.
import { WorldSpaceQueries } from '../queries/world-space-casts.js';
import { Contact } from './contact.js';
import { space, type Two } from './space.js';

/** The six pair queries in world space, each with a dispatcher as its first argument. */
export const pairQueries: WorldSpaceQueries<Two> = /* @__PURE__ */ new WorldSpaceQueries(space, Contact);
