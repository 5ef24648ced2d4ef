// Every type of joint is a generic one, and a generic one is a list of rows: see kernel/solver/joint.ts.
import type { WorldDimension } from '../dimension.js';
import type { Enums } from '../kernel/build.js';
import type { WorldSpace } from '../space.js';
import type { AxisDrive, AxisLimit, JointLimits, Motor, Spring } from './options.js';
import type { JointSettings } from './settings.js';

/** The settings that a joint's rows depend on. */
export type RowSettings = Pick<
  JointSettings,
  'type' | 'restLength' | 'limits' | 'swingLimit' | 'twistLimits' | 'motor' | 'spring' | 'drives'
>;

/** What a row measures. */
interface Gauge {
  readonly measure: keyof Enums['Measure'];
  readonly axis: number;
}

interface Compliance {
  readonly stiffness: number;
  readonly damping: number;
  readonly isForce: boolean;
}

export interface Row extends Gauge, Compliance {
  readonly rule: keyof Enums['Rule'];
  readonly lower: number;
  readonly upper: number;
  readonly targetSpeed: number;
  readonly maxForce: number;
}

/** A bound on some of the linear or the angular axes. It is rigid if it has no compliance. */
interface Bound {
  readonly isLinear: boolean;
  readonly axes: readonly number[];
  readonly range: JointLimits;
  readonly compliance: Compliance | null;
}

const IDLE = { lower: 0, upper: 0, stiffness: 0, damping: 0, isForce: false, targetSpeed: 0, maxForce: Infinity };
const LOCKED: JointLimits = [0, 0];
/** Hz */
const MOTOR_FREQUENCY = 10;
/** 1/s. So much damping that a motor reaches its speed within any substep. */
const RIGID_DAMPING = 1e12;
/** Stands for no bound, and stays finite when the solver divides it by a substep. */
const UNBOUNDED = 1e10;
const RULE_ORDER: readonly Row['rule'][] = ['Lock', 'Drive', 'SoftLimit', 'Limit'];

function complianceOf({ frequency, dampingRatio = 1 }: Spring): Compliance {
  const omega = 2 * Math.PI * frequency;
  return { stiffness: omega * omega, damping: 2 * dampingRatio * omega, isForce: false };
}

function gaugeOf(isLinear: boolean, axes: readonly number[], dimension: number): Gauge {
  if (axes.length === 1) return { measure: isLinear ? 'Slide' : 'Twist', axis: axes[0] };
  if (axes.length === dimension) return { measure: isLinear ? 'Distance' : 'Turn', axis: 0 };
  return { measure: isLinear ? 'Radius' : 'Swing', axis: 3 - axes[0] - axes[1] };
}

function rowsOfBound({ isLinear, axes, range, compliance }: Bound, dimension: number): Row[] {
  // A distance or an angle between axes is never negative, and has no direction at zero.
  const isSize = axes.length > 1;
  const lower = isSize && range[0] <= 0 ? -UNBOUNDED : Math.max(range[0], -UNBOUNDED);
  const upper = Math.min(range[1], UNBOUNDED);
  const hold = compliance ? 'Drive' : 'Lock';
  if (upper === 0 && (isSize || lower === 0)) {
    return axes.map(
      (axis: number): Row => ({ ...IDLE, ...compliance, rule: hold, measure: isLinear ? 'Slide' : 'Tilt', axis }),
    );
  }
  const rule = lower === upper ? hold : compliance ? 'SoftLimit' : 'Limit';
  return [{ ...IDLE, ...compliance, ...gaugeOf(isLinear, axes, dimension), rule, lower, upper }];
}

function driveRow(
  gauge: Gauge,
  compliance: Compliance,
  { targetPosition = 0, targetVelocity = 0, maxForce = Infinity }: Motor,
): Row {
  return {
    ...gauge,
    ...compliance,
    rule: 'Drive',
    lower: targetPosition,
    upper: targetPosition,
    targetSpeed: targetVelocity,
    maxForce,
  };
}

function motorRow(gauge: Gauge, motor: Motor): Row {
  const spring = complianceOf({ ...motor, frequency: motor.frequency ?? MOTOR_FREQUENCY });
  if (motor.targetPosition !== undefined) return driveRow(gauge, spring, motor);
  return driveRow(
    gauge,
    { ...spring, stiffness: 0, damping: motor.frequency === undefined ? RIGID_DAMPING : spring.damping },
    motor,
  );
}

function genericRows({ limits, drives }: RowSettings, dimension: number): Row[] {
  const bounds = ((limits ?? []) as readonly AxisLimit[]).map(
    ({ linearAxes, angularAxes = [], min = -Infinity, max = Infinity, stiffness, damping = 0 }: AxisLimit): Bound => ({
      isLinear: linearAxes !== undefined,
      axes: linearAxes ?? angularAxes,
      range: [min, max],
      compliance: stiffness === undefined ? null : { stiffness, damping, isForce: true },
    }),
  );
  const driven = (drives ?? []).map((drive: AxisDrive): Row => {
    const { stiffness = 0, damping = 0, mode = 'force' } = drive;
    const compliance = {
      stiffness: drive.targetPosition === undefined ? 0 : stiffness,
      damping,
      isForce: mode === 'force',
    };
    return driveRow(gaugeOf(drive.type === 'linear', [drive.axis], dimension), compliance, drive);
  });
  return [...bounds.flatMap((bound: Bound): Row[] => rowsOfBound(bound, dimension)), ...driven];
}

function typedRows<D extends WorldDimension>(space: WorldSpace<D>, settings: RowSettings): Row[] {
  const { type, motor, swingLimit, restLength } = settings;
  const { linearAxes, angularAxes, hingeAxis, dimension } = space;
  const spring = settings.spring && complianceOf(settings.spring);
  const bound = (
    isLinear: boolean,
    axes: readonly number[],
    range: JointLimits | null,
    compliance: Compliance | null,
  ): Row[] => (range && axes.length > 0 ? rowsOfBound({ isLinear, axes, range, compliance }, dimension) : []);
  const without = (axes: readonly number[], free: number): number[] =>
    axes.filter((axis: number): boolean => axis !== free);
  /** The limits and the motor of the one freedom that the type is about. */
  const freedom = (isLinear: boolean, axes: readonly number[], range: JointLimits | null): Row[] => [
    ...bound(isLinear, axes, range, spring),
    ...(motor ? [motorRow(gaugeOf(isLinear, axes, dimension), motor)] : []),
  ];
  const limits = settings.limits as JointLimits | null;
  const pivot = bound(true, linearAxes, LOCKED, null);
  switch (type) {
    case 'fixed':
      return [...bound(true, linearAxes, LOCKED, spring), ...bound(false, angularAxes, LOCKED, spring)];
    case 'distance':
      return freedom(true, linearAxes, limits ?? (motor ? null : [restLength, restLength]));
    case 'prismatic':
      return [
        ...bound(true, without(linearAxes, 0), LOCKED, null),
        ...bound(false, angularAxes, LOCKED, null),
        ...freedom(true, [0], limits),
      ];
    case 'revolute':
      return [
        ...pivot,
        ...bound(false, without(angularAxes, hingeAxis), LOCKED, null),
        ...freedom(false, [hingeAxis], limits),
      ];
    default:
      return [
        ...pivot,
        ...bound(false, [1, 2], swingLimit === null ? null : [0, swingLimit], spring),
        ...freedom(false, [0], settings.twistLimits),
      ];
  }
}

/** In the order in which they are solved: locks first, and limits last so that they have the last word. */
export function rowsOf<D extends WorldDimension>(space: WorldSpace<D>, settings: RowSettings): Row[] {
  const all = settings.type === 'generic' ? genericRows(settings, space.dimension) : typedRows(space, settings);
  const rank = (row: Row): number => 8 * RULE_ORDER.indexOf(row.rule) + (row.measure === 'Slide' ? 0 : 4) + row.axis;
  const isSameLock = (a: Row, b: Row): boolean =>
    a.rule === 'Lock' && b.rule === 'Lock' && a.measure === b.measure && a.axis === b.axis;
  const rows = all.filter(
    (row: Row, index: number): boolean => !all.slice(0, index).some((other: Row): boolean => isSameLock(row, other)),
  );
  const isPinned = (row: Row): boolean => row.rule === 'Lock' && row.measure === 'Slide' && row.lower === 0;
  const isPivot = rows.filter(isPinned).length === space.dimension;
  return rows
    .sort((a: Row, b: Row): number => rank(a) - rank(b))
    .map((row: Row): Row => (isPivot && isPinned(row) ? { ...row, measure: 'Pivot' } : row));
}
