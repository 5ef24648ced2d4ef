import type { Space } from '../base/space.js';
import { ContactOf } from '../queries/contact.js';
import { space, type Three } from './space.js';

/** The closest or deepest points of two shapes. */
export class Contact extends ContactOf<Three> {
  /** @internal */
  get space(): Space<Three> {
    return space;
  }
}
