import type { Posture } from '../kinematics/chain.js';
import type { Hold } from '../kinematics/ik/target.js';
import type { Transform } from '../spatial/transform.js';
import type { Vec3 } from '../spatial/vector.js';

/** What every move of the tool along a path has. Points are in the arm's base frame. */
export interface ToolMove {
  /** Seconds. */
  duration: number;
  hold: Hold;
  /** Indices of the joints that stay as the step finds them. */
  lock: readonly number[];
  /** The tool turns evenly to this on the way. Without it, it keeps the orientation that it starts with. */
  orientation?: Transform;
}

export type PathStep = ToolMove &
  (
    | { type: 'line'; to: Vec3 }
    | { type: 'arc'; via: Vec3; to: Vec3 }
    /** Anticlockwise about `axis` where `angle` is positive. */
    | { type: 'circle'; center: Vec3; axis: Vec3; angle: number }
  );

export type Step = PathStep | { type: 'wait'; duration: number };

export interface Program {
  name: string;
  description: string;
  start: Posture;
  steps: readonly Step[];
}
