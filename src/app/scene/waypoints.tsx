// Tags on a program's path: its waypoints, which can be dragged, and its faults and cautions.
import { useThree, type RootState, type ThreeEvent } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode } from 'react';
import { Plane, Raycaster, Vector2, Vector3, type Object3D, type Sprite } from 'three';
import type { Robot } from '../../formats/robot.js';
import type { Finding } from '../../motion/fault.js';
import { paletteOf } from '../palette.js';
import { report } from '../store/notices.js';
import { entryOf, previewStep, replaceStep, selectStep, stepInSi, useSelection } from '../store/programs.js';
import { previewProgram } from '../store/run.js';
import { useSettings } from '../store/settings.js';
import { handlesOf, type Handle } from '../store/teach.js';
import { useWork } from '../store/work.js';
import { createLabel } from './label.js';
import { groupOf } from './objects.js';
import { HANDLE_DATA } from './target-handle.js';

/** Past this many, only the open step's are shown. */
const MOST_TAGS = 60;
/** A press that moves fewer pixels than this is a click. */
const LEAST_DRAG = 4;

/** In the base frame's plane that faces the camera best, or with Shift in the level one, so that one coordinate stays. */
function startDrag(
  { camera, gl, controls, invalidate }: RootState,
  tag: Object3D,
  index: number,
  handle: Handle,
  press: PointerEvent,
): void {
  const orbit = controls as unknown as { enabled: boolean };
  const { left, top, width, height } = gl.domElement.getBoundingClientRect();
  const [raycaster, baseFromWorld] = [new Raycaster(), tag.parent!.matrixWorld.clone().invert()];
  const rayAt = ({ clientX, clientY }: PointerEvent): Raycaster['ray'] => {
    raycaster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      camera,
    );
    return raycaster.ray.applyMatrix4(baseFromWorld);
  };
  const start = new Vector3(...handle.point);
  const sizes = rayAt(press).direction.toArray().map(Math.abs);
  const normal = new Vector3().setComponent(press.shiftKey ? 2 : sizes.indexOf(Math.max(...sizes)), 1);
  const plane = new Plane().setFromNormalAndCoplanarPoint(normal, start);
  const grabbed = rayAt(press).intersectPlane(plane, new Vector3());
  let hasMoved = false;

  function follow(event: PointerEvent): void {
    hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG;
    const point = rayAt(event).intersectPlane(plane, new Vector3());
    if (!hasMoved || !point || !grabbed) return;
    // By whole tenths of a millimetre, which is finer than a pointer can aim.
    tag.position.copy(point.sub(grabbed).multiplyScalar(1e4).round().divideScalar(1e4).add(start));
    previewStep(index, handle.movedTo(tag.position.toArray()));
    invalidate();
  }

  const drag = new AbortController();
  function release({ type }: Event): void {
    drag.abort();
    orbit.enabled = true;
    useSettings.setState({ isDragging: false });
    if (!hasMoved) return;
    const point = tag.position.toArray();
    tag.position.copy(start);
    try {
      if (type === 'pointerup') return replaceStep(index, handle.movedTo(point));
    } catch (error) {
      report(error);
    }
    previewProgram(undefined);
  }

  orbit.enabled = false;
  useSettings.setState({ isDragging: true });
  window.addEventListener('pointermove', follow, { signal: drag.signal });
  for (const ending of ['pointerup', 'pointercancel'])
    window.addEventListener(ending, release, { signal: drag.signal });
}

/** A tag is drawn over everything, so it must also be the first that the pointer meets. */
function inFront(tag: Sprite): Sprite {
  const raycast = tag.raycast.bind(tag);
  tag.raycast = (raycaster, hits) => {
    const count = hits.length;
    raycast(raycaster, hits);
    if (hits.length > count) hits[count].distance = 1 / tag.renderOrder ** 2;
  };
  return tag;
}

/** Frees the textures of tags that are no longer shown. Their geometry is three's own, and shared. */
function useTags(tags: readonly Sprite[]): Object3D {
  const invalidate = useThree((state) => state.invalidate);
  const group = useMemo(() => groupOf(tags), [tags]);
  useEffect(() => {
    invalidate();
    return () => tags.forEach(({ material }) => material.map?.dispose());
  }, [tags, invalidate]);
  return group;
}

export function Waypoints({ robot }: { robot: Robot }): ReactNode {
  const get = useThree((state) => state.get);
  const steps = useWork((work) => entryOf(work)?.steps);
  const open = useSelection((selection) => selection.step);
  const isDark = useSettings((settings) => settings.isDark);
  const tags = useMemo(() => {
    const all = (steps ?? []).flatMap((step, index) =>
      handlesOf(robot.chain, stepInSi(step)).map((handle) => ({ index, handle })),
    );
    const shown = all.length > MOST_TAGS ? all.filter(({ index }) => index === open).slice(0, MOST_TAGS) : all;
    return shown.map(({ index, handle }) => {
      const { traced, planned } = paletteOf({ isDark });
      const tag = createLabel(`${index + 1}${handle.suffix}`, index === open ? traced : planned, isDark, handle.point);
      return inFront(
        Object.assign(tag, { renderOrder: index === open ? 22 : 21, userData: { ...HANDLE_DATA, index, handle } }),
      );
    });
  }, [steps, robot, open, isDark]);
  const group = useTags(tags);

  function onPointerDown(event: ThreeEvent<PointerEvent>): void {
    if (event.button !== 0 || !event.isPrimary) return;
    event.stopPropagation();
    const { index, handle } = event.object.userData;
    startDrag(get(), event.object, index, handle, event.nativeEvent);
    // Opening the step makes the tags anew, so it waits for the release.
    window.addEventListener('pointerup', () => selectStep(index), { once: true });
  }

  const showCursor = (cursor: string): string => (get().gl.domElement.style.cursor = cursor);
  return (
    <primitive
      object={group}
      onPointerDown={onPointerDown}
      onPointerOver={() => showCursor('move')}
      onPointerOut={() => showCursor('')}
    />
  );
}

const WORDS: Record<Finding['kind'], string> = {
  reach: 'out of reach',
  limit: 'limit',
  speed: 'too fast',
  jump: 'jump',
  singularity: 'singular',
  branch: 'branch',
};

export function FindingTags({ findings }: { findings: readonly Finding[] }): ReactNode {
  const isDark = useSettings((settings) => settings.isDark);
  const tags = useMemo(() => {
    const { fault, caution } = paletteOf({ isDark });
    return findings.slice(0, MOST_TAGS).map((finding) => {
      const text =
        finding.isFault && 'joint' in finding ? `q${finding.joint + 1} ${WORDS[finding.kind]}` : WORDS[finding.kind];
      const tag = createLabel(text, finding.isFault ? fault : caution, isDark, finding.point);
      // Beside the point, and each kind at its own height, since several often share a place.
      tag.center.set(-0.15, finding.isFault ? -0.2 : finding.kind === 'branch' ? 2.3 : 1.2);
      return tag;
    });
  }, [findings, isDark]);
  return <primitive object={useTags(tags)} />;
}
