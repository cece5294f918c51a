import type { ThreeEvent } from '@react-three/fiber';
import { invert, rotateVector, transformPoint } from '../../spatial/transform.js';
import { useSettings } from '../store/settings.js';
import { aimAtSurface } from '../store/target.js';
import { currentRobot } from '../store/work.js';
import { worldFromBase } from './objects.js';

/** Pixels. A pointer that moved further was orbiting. */
const CLICK_SLACK = 4;

export function pickSurface(event: ThreeEvent<MouseEvent>): void {
  event.stopPropagation();
  if (!event.face || event.delta > CLICK_SLACK) return;
  const baseFromWorld = invert(worldFromBase(currentRobot()));
  const normal = (event.normal ?? event.face.normal).clone().transformDirection(event.object.matrixWorld);
  aimAtSurface(transformPoint(baseFromWorld, event.point.toArray()), rotateVector(baseFromWorld, normal.toArray()));
  useSettings.setState({ isPicking: false });
}
