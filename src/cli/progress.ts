import type { Output } from './terminal.js';

/** In milliseconds. A run that ends sooner shows no bar. */
const FIRST_DRAW = 400;
const REDRAW = 100;
const WIDEST_BAR = 30;
const CLEAR_LINE = '\r\x1b[K';

/** A bar for long runs, on a terminal only. The cursor stays visible, so an interrupt leaves nothing to restore. */
export class Progress {
  private readonly output: Output;
  private readonly total: number;
  private readonly clock: () => number;
  private readonly start: number;
  private nextDraw = FIRST_DRAW;
  private visible = false;

  constructor(output: Output, total: number, clock: () => number = () => performance.now()) {
    this.output = output;
    this.total = total;
    this.clock = clock;
    this.start = clock();
  }

  /** `done` counts from 1. */
  update(done: number): void {
    if (!this.output.isTTY) return;
    const elapsed = this.clock() - this.start;
    if (elapsed < this.nextDraw) return;
    this.nextDraw = elapsed + REDRAW;
    this.visible = true;

    const share = done / this.total;
    const secondsLeft = Math.ceil((elapsed * (this.total - done)) / done / 1000);
    const figures = ` ${String(Math.floor(100 * share)).padStart(3)}%  ${secondsLeft} s left`;
    // A line that wraps could not be cleared.
    const room = (this.output.columns || 80) - 1;
    const width = Math.max(0, Math.min(WIDEST_BAR, room - figures.length));
    const bar = '█'.repeat(Math.floor(share * width)).padEnd(width, '░');
    this.output.write(CLEAR_LINE + (bar + figures).slice(0, room));
  }

  finish(): void {
    if (this.visible) this.output.write(CLEAR_LINE);
  }
}
