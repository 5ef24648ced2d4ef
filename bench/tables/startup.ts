import { timeToFirstStep } from '../harness/first-step.js';
import type { Context, Table } from '../harness/table.js';
import { pyramid } from '../scenes/stacks.js';

export function measure(context: Context): Table[] {
  return ([3, 2] as const).map((dimension) => ({
    ...timeToFirstStep(
      `Start-up in ${dimension}D: a box on the ground`,
      pyramid(dimension, 1, 0.01),
      'import',
      context,
    ),
    note: 'Dunlin is loaded as one bundled file, and each peer as it is published.',
  }));
}
