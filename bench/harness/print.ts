import type { Cell, Table } from './table.js';

function spell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  return Math.abs(cell) >= 100 ? Math.round(cell).toLocaleString('en') : cell.toPrecision(3);
}

/** A table for a terminal, or in Markdown. A row that stops short ends in a message, which may overflow its column. */
export function formatTable({ title, columns, rows, note }: Table, markdown: boolean): string {
  const lines = [columns, ...rows].map((row) => row.map(spell));
  const widths = columns.map((_, column) =>
    Math.max(2, ...lines.map((line) => (column === 0 || line.length === columns.length ? line[column].length : 0))),
  );
  const align = (line: string[]): string[] =>
    widths.map((width, column) => (column === 0 ? line[0].padEnd(width) : (line[column] ?? '').padStart(width)));
  const notes = note ? note.split('\n') : [];
  if (!markdown) {
    const body = [...lines.map((line) => align(line).join('   ').trimEnd()), ...notes];
    return `${title}\n${body.map((line) => `  ${line}\n`).join('')}`;
  }
  lines.splice(
    1,
    0,
    widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':')),
  );
  const grid = lines.map((line) => `| ${align(line.map((cell) => cell.replaceAll('|', '\\|'))).join(' | ')} |`);
  return `${[`### ${title}`, grid.join('\n'), ...notes].join('\n\n')}\n`;
}
