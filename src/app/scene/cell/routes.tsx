// The vehicle's routes on the floor, with their lengths.
import { Line } from '@react-three/drei';
import { useMemo, type ReactNode } from 'react';
import { tripAt, type Trip } from '../../../cell/driving/timing.js';
import type { Vehicle } from '../../../cell/vehicle.js';
import { rounded } from '../../../formats/units.js';
import type { Vec3 } from '../../../spatial/vector.js';
import { paletteOf } from '../../palette.js';
import { useDriving } from '../../store/driving.js';
import { useRun } from '../../store/run.js';
import { useSettings } from '../../store/settings.js';
import { ROUTE } from '../framing.js';
import { createLabel } from '../label.js';
import { useTags } from '../tags.js';

const POINTS = 160;
const ABOVE_FLOOR = 0.003;

/** With a `pose`, it is the route that the vehicle would need with its arm so. */
function Route({
  vehicle,
  trip,
  pose,
  isTagged,
}: {
  vehicle: Vehicle;
  trip: Trip;
  pose?: string;
  isTagged: boolean;
}): ReactNode {
  const isDark = useSettings((settings) => settings.isDark);
  const color = paletteOf({ isDark })[pose ? 'caution' : 'linear'];
  const points = useMemo(
    () =>
      Array.from({ length: POINTS + 1 }, (_, index): Vec3 => {
        const { x, y } = tripAt(vehicle, trip, (trip.duration * index) / POINTS);
        return [x, y, ABOVE_FLOOR];
      }),
    [vehicle, trip],
  );
  const text = `${pose ? `${pose.slice(0, 30)}: ` : ''}${rounded(trip.length, 2)} m`;
  const tags = useMemo(
    () => (isTagged ? [createLabel(text, color, isDark, points[Math.round((pose ? 0.2 : 0.35) * POINTS)])] : []),
    [isTagged, text, color, isDark, points, pose],
  );
  const dash = 0.1 * vehicle.size[0];
  return (
    <>
      <Line
        name={ROUTE}
        userData={{ points }}
        points={points}
        color={color}
        lineWidth={2}
        dashed={pose !== undefined}
        dashSize={dash}
        gapSize={dash / 2}
        toneMapped={false}
      />
      <primitive object={useTags(tags)} />
    </>
  );
}

export function Routes({ vehicle }: { vehicle: Vehicle }): ReactNode {
  const drives = useRun((state) => state.run?.cell?.drives) ?? [];
  const own = useDriving((driving) => driving.trip);
  if (own) return <Route vehicle={vehicle} trip={own} isTagged />;
  return drives.map(({ trip, versus }, index) => (
    <group key={index}>
      <Route vehicle={vehicle} trip={trip} isTagged={versus !== undefined} />
      {versus?.trip && <Route vehicle={vehicle} trip={versus.trip} pose={versus.pose} isTagged />}
    </group>
  ));
}
