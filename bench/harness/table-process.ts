// The process that measures one file of tables/, so that no table warms up or slows down the code of another.
import { serve } from './process.js';
import type { Context, Table, TableFile } from './table.js';

export interface TableRequest {
  tableUrl: string;
  context: Context;
}

await serve(async ({ tableUrl, context }: TableRequest): Promise<Table[]> => {
  const file: TableFile = await import(tableUrl);
  return file.measure(context);
});
