import type { Transform } from '../spatial/transform.js';
import type { Vec3 } from '../spatial/vector.js';
import type { Solid } from './solid.js';

/** A car steers its front wheels and drives its rear ones. */
export type Drive = 'car' | 'mecanum';

/** In the vehicle's frame: on the floor midway between the wheels, x forward, z up. */
export interface Vehicle {
  name: string;
  drive: Drive;
  /** Length, width and height. */
  size: Vec3;
  wheelbase: number;
  track: number;
  wheelRadius: number;
  wheelWidth: number;
  /** The most that a car's front wheels turn. */
  steering: number;
  vehicleFromBase: Transform;
  solids: readonly Solid[];
}

/** Front left, front right, rear left, rear right. */
export function wheelCentres({ wheelbase, track, wheelRadius }: Vehicle): Vec3[] {
  return [1, -1].flatMap((ahead) =>
    [1, -1].map((left): Vec3 => [(ahead * wheelbase) / 2, (left * track) / 2, wheelRadius]),
  );
}
