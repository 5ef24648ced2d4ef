export const COLORS = {
  sky: 0xdfe8ec,
  dusk: 0x2b3a52,
  sand: 0xe8e0cf,
  stone: 0xc9d3d6,
  slate: 0x71879a,
  sage: 0x9dbb9a,
  teal: 0x6aa9a9,
  clay: 0xd97757,
  honey: 0xe9b963,
  plum: 0xb5a2c2,
  chalk: 0xf7f3ea,
  ink: 0x2f3b44,
} as const;

const MIX: readonly number[] = [COLORS.teal, COLORS.honey, COLORS.clay, COLORS.sage, COLORS.slate, COLORS.chalk];

/** Colours for things that have none of their own. */
export function mixedColor(index: number): number {
  return MIX[index % MIX.length];
}

/** How a body is drawn. Scenes put this in its `userData`. */
export interface Look {
  readonly color?: number;
  /** By default sensors are glass and all else is solid. `'none'` is for what is unseen, or drawn by the scene itself. */
  readonly finish?: 'solid' | 'glass' | 'none';
  /** How thick a 2D body is drawn. */
  readonly depth?: number;
}
