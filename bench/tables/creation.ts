import { timeToFirstStep } from '../harness/first-step.js';
import type { Context, Table } from '../harness/table.js';
import { pile, terrain } from '../scenes/heaps.js';

export function measure(context: Context): Table[] {
  return [
    timeToFirstStep('Creating 10,000 bodies in 3D', pile(3, 10_000, 32), 'create', context),
    timeToFirstStep('Creating 10,000 bodies in 2D', pile(2, 10_000, 200), 'create', context),
    timeToFirstStep('Creating a mesh of 100,352 triangles', terrain(1, 1, 224), 'create', context),
  ];
}
