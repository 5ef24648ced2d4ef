/** The parts of a step, in order. The kernel's `Phase` names those from `broadPhase` to `sleep`. */
export const STAGES = [
  'controllers',
  'broadPhase',
  'narrowPhase',
  'prepare',
  'solve',
  'finish',
  'sweep',
  'sleep',
  'events',
] as const;
export type Stage = (typeof STAGES)[number];

/** Times the stages of a step. Reading the clock allocates, so it is off unless asked for. */
export class Profile {
  isOn = false;
  private readonly milliseconds = new Float64Array(STAGES.length);
  private mark = 0;

  begin(): void {
    if (this.isOn) this.mark = performance.now();
  }

  end(stage: number): void {
    if (!this.isOn) return;
    const now = performance.now();
    this.milliseconds[stage] = now - this.mark;
    this.mark = now;
  }

  read(): Record<Stage, number> {
    const entries = STAGES.map((stage: Stage, index: number): [Stage, number] => [
      stage,
      this.isOn ? this.milliseconds[index] : 0,
    ]);
    return Object.fromEntries(entries) as Record<Stage, number>;
  }
}
