import type { Space } from '../base/space.js';
import { ContactOf } from '../queries/contact.js';
import { space, type Two } from './space.js';

/** The closest or deepest points of two shapes. */
export class Contact extends ContactOf<Two> {
  /** @internal */
  get space(): Space<Two> {
    return space;
  }
}
