// Shapes that are given by their sizes.
import { DunlinError, describe } from '../../errors/index.js';
import { Vec3 } from '../../math/index.js';
import { malformed } from '../errors.js';
import type { Field } from '../file/field.js';
import type { Geometry, RoundGeometry } from './description.js';
import type { Dialect } from './extensions.js';
import { snap } from './placement.js';

const DEFAULTS = {
  KHR: { radius: 0.25, capsule: 0.5, cylinder: 0.5 },
  OMI: { radius: 0.5, capsule: 1, cylinder: 2 },
};

function readRound(type: RoundGeometry['type'], sizes: Field, dialect: Dialect): RoundGeometry {
  const defaults = DEFAULTS[dialect];
  const radius = sizes.get('radius').positive(defaults.radius);
  const radiusTop = sizes.get('radiusTop').nonNegative(radius);
  const radiusBottom = snap(sizes.get('radiusBottom').nonNegative(radius), radiusTop);
  if (radiusTop === 0 && radiusBottom === 0) throw malformed(`${sizes.path} must have a radius above 0`);
  const given = sizes.get('height');
  // Godot's capsules have a single `radius`, and a height that counts the caps.
  const withCaps = dialect === 'OMI' && sizes.get('radius').exists;
  let height: number;
  if (type === 'cylinder') height = given.positive(defaults.cylinder);
  else if (withCaps) height = Math.max(0, given.positive(2) - 2 * radius);
  else height = given.nonNegative(defaults.capsule);
  return { type, height, radiusTop, radiusBottom };
}

export function readImplicit(shape: Field, dialect: Dialect): Geometry {
  const type = shape.get('type').string();
  switch (type) {
    case 'sphere':
      return { type, radius: shape.get(type).get('radius').positive(0.5) };
    case 'box': {
      const given = shape.get(type).get('size');
      const size = given.vector(new Vec3(1, 1, 1));
      // Blender fits a box with no height to a flat floor, so one size may be 0.
      const [least, middle] = size.toArray().sort((one, other) => one - other);
      if (least < 0 || middle === 0) throw given.mustBe('3 numbers above 0');
      return { type, size };
    }
    case 'capsule':
    case 'cylinder':
      return readRound(type, shape.get(type), dialect);
    case 'plane': {
      const plane = shape.get(type);
      const [sizeX, sizeZ] = ['sizeX', 'sizeZ'].map((key) => plane.get(key).positive(Infinity));
      return { type, sizeX, sizeZ, doubleSided: plane.get('doubleSided').boolean(false) };
    }
    default:
      throw new DunlinError('UNSUPPORTED', `${shape.path} has the unknown type ${describe(type)}`);
  }
}
