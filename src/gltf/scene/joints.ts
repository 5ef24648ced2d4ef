import type { AxisDrive, AxisLimit } from '../../world/3d/index.js';
import { malformed } from '../errors.js';
import type { Field } from '../file/field.js';
import type { JointRules } from './description.js';

const AXES = [0, 1, 2];
/** Exporters spell "no bound" as the largest float, or as 1e99999. */
const UNBOUNDED = 1e30;

function readBound(bound: Field, read: (bound: Field) => number): number | undefined {
  const unbounded = !bound.exists || (typeof bound.value === 'number' && Math.abs(bound.value) >= UNBOUNDED);
  return unbounded ? undefined : read(bound);
}

/** One limit for each kind of axis, since Godot writes a weld as a single limit with both. */
function readLimit(limit: Field, fromGodot: boolean): AxisLimit[] {
  const [min, max] = ['min', 'max'].map((key) => readBound(limit.get(key), (bound) => bound.number()));
  if (min !== undefined && max !== undefined && min > max) throw limit.get('min').mustBe(`at most the max, ${max}`);
  const stiffness = readBound(limit.get('stiffness'), (bound) => bound.nonNegative());
  const damping = limit.get('damping').nonNegative(0);
  // Godot writes the bias or softness of its rigid joints here: a fraction such as 0.3, not newtons per metre.
  const rigid = stiffness === undefined || (fromGodot && stiffness <= 1);
  const range = rigid ? { min, max } : { min, max, stiffness, damping };

  const kinds = ['linearAxes', 'angularAxes'].filter((kind) => limit.get(kind).length > 0);
  if (kinds.length === 0) throw malformed(`${limit.path} has neither linearAxes nor angularAxes`);
  const limits = kinds.map((kind): AxisLimit => {
    const axes = limit
      .get(kind)
      .items()
      .map((axis) => axis.choice(AXES));
    return { [kind]: AXES.filter((axis) => axes.includes(axis)), ...range };
  });
  return min === undefined && max === undefined ? [] : limits;
}

function readDrive(drive: Field): AxisDrive {
  return {
    type: drive.get('type').choice<AxisDrive['type']>(['linear', 'angular']),
    axis: drive.get('axis').choice(AXES),
    mode: drive.get('mode').choice<AxisDrive['mode']>(['force', 'acceleration'], 'force'),
    targetPosition: drive.get('positionTarget').optional?.number(),
    targetVelocity: drive.get('velocityTarget').optional?.number(),
    stiffness: drive.get('stiffness').nonNegative(0),
    damping: drive.get('damping').nonNegative(0),
    maxForce: readBound(drive.get('maxForce'), (bound) => bound.nonNegative()),
  };
}

export function readJointRules(joint: Field, fromGodot: boolean): JointRules {
  return {
    limits: joint
      .get('limits')
      .items()
      .flatMap((limit) => readLimit(limit, fromGodot)),
    drives: joint.get('drives').items().map(readDrive),
  };
}
