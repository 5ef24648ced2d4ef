// The interface between the harness and a file in tables/.
import type { Engine } from '../engines/index.js';

export interface Context {
  /** How often to measure each thing; the median counts. */
  rounds: number;
  /** The physics engines that were chosen, for tables that run scenes. */
  engines: Engine[];
  /** Where this run's bundles are. */
  folder: string;
  /** Where Dunlin's processes leave a CPU profile, if anywhere. */
  profiles?: string;
}

/** A number is printed to three digits, and nothing as an empty cell. */
export type Cell = string | number | undefined;

export interface Table {
  title: string;
  columns: string[];
  rows: Cell[][];
  /** What a reader needs to know in order to judge the figures. */
  note?: string;
}

/** A file in tables/. It is bundled, and then runs in a process of its own. */
export interface TableFile {
  measure(context: Context): Table[] | Promise<Table[]>;
}
