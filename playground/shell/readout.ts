// The figures and hints on the page.
import type { WorldStats } from 'dunlin/3d';
import type { Facts, Hint } from '../scenes/scene.js';
import { inWords } from '../scenes/settings.js';
import { create, element } from './page.js';

/** ms between updates. Any faster, and nobody could read them. */
const INTERVAL = 200;

export function showHints(hints: readonly Hint[], hasGamepad: boolean): void {
  element('hints').replaceChildren(
    ...hints.map(([key, button, meaning]) => create('li', create('kbd', (hasGamepad && button) || key), meaning)),
  );
}

export function showFacts(facts: Facts): void {
  const list = element('facts');
  const texts = Object.entries(facts).flat();
  if (list.children.length !== texts.length)
    list.replaceChildren(...texts.map((_, at) => create(at % 2 ? 'dd' : 'dt')));
  for (const [at, text] of texts.entries()) {
    if (list.children[at].textContent !== text) list.children[at].textContent = text;
  }
}

/** The mean time of each stage of a step. */
export class Timing {
  private readonly sums = new Map<string, number>();
  private samples = 0;
  private shownAt = -Infinity;

  add({ milliseconds }: WorldStats, now: number): void {
    for (const [stage, time] of Object.entries(milliseconds)) this.sums.set(stage, (this.sums.get(stage) ?? 0) + time);
    this.samples++;
    if (now - this.shownAt < INTERVAL) return;
    this.show();
    this.sums.clear();
    this.samples = 0;
    this.shownAt = now;
  }

  private show(): void {
    const total = [...this.sums.values()].reduce((sum, time) => sum + time);
    element('total').textContent = `${(total / this.samples).toFixed(2)} ms`;
    const rows = [...this.sums].flatMap(([stage, time]) => {
      const bar = create('i');
      bar.style.setProperty('--share', `${total > 0 ? (100 * time) / total : 0}%`);
      return [create('span', inWords(stage)), bar, create('data', (time / this.samples).toFixed(2))];
    });
    element('stages').replaceChildren(...rows);
  }
}
