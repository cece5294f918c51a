import { Line } from '@react-three/drei';
import { useCallback, useMemo, useRef, type ComponentRef, type ReactNode } from 'react';
import type { Robot } from '../../formats/robot.js';
import { findInterval } from '../../motion/interpolate.js';
import type { Trace } from '../../motion/trace.js';
import type { Vec3 } from '../../spatial/vector.js';
import { paletteOf } from '../palette.js';
import { useRun } from '../store/run.js';
import { useSettings } from '../store/settings.js';
import { useWork, type Work } from '../store/work.js';
import { useWorkEffect } from './objects.js';

const MOST_POINTS = 2000;

/** Where the tool has been, up to the present time. */
function TracedPath({ trace: { time, tool } }: { trace: Trace }): ReactNode {
  const { traced } = useSettings(paletteOf);
  const line = useRef<ComponentRef<typeof Line>>(null);
  const [rows, points] = useMemo(() => {
    const count = Math.min(time.length, MOST_POINTS);
    const picked = Array.from({ length: count }, (_, index) => Math.round((index * (time.length - 1)) / (count - 1)));
    return [picked, picked.map((row): Vec3 => [tool[0][row], tool[1][row], tool[2][row]])];
  }, [time, tool]);
  useWorkEffect(
    useCallback(
      (work: Work) => {
        if (line.current)
          line.current.geometry.instanceCount = findInterval(rows.length, (index) => time[rows[index]], work.time ?? 0);
      },
      [rows, time],
    ),
  );
  return <Line ref={line} points={points} color={traced} lineWidth={3} toneMapped={false} />;
}

export function Paths({ robot }: { robot: Robot }): ReactNode {
  const run = useRun((state) => state.run);
  const isInProgram = useWork((work) => work.time !== undefined);
  const { planned } = useSettings(paletteOf);
  if (!run || !isInProgram || run.planned.length < 2) return null;
  const dash = 0.008 * robot.chain.size;
  return (
    <>
      <Line
        points={run.planned}
        color={planned}
        lineWidth={1.5}
        dashed
        dashSize={dash}
        gapSize={0.7 * dash}
        toneMapped={false}
        depthWrite={false}
        renderOrder={-1}
      />
      {run.trace.time.length > 1 && <TracedPath trace={run.trace} />}
    </>
  );
}
