// Some things take too long to work out for each frame of a drag or a replay, and wait until the arm is at rest.
import { usePlayback } from './playback.js';
import { gestureUnderWay, useWork, type Work } from './work.js';

/** Longer than the gap between the repeats of a held key. */
const REST_MS = 150;

let isPointerDown = false;
window.addEventListener('pointerdown', () => (isPointerDown = true), true);
for (const type of ['pointerup', 'pointercancel']) window.addEventListener(type, () => (isPointerDown = false), true);
// A list that the browser opens for a select swallows the release.
window.addEventListener('pointermove', ({ buttons }) => (isPointerDown &&= buttons !== 0), true);

/**
 * Calls `refresh` now and after each single change of the work. A change within a gesture or a replay goes to
 * `keepUp`, and where that returns false, `refresh` follows once the arm rests. Returns how to end it.
 */
export function followAtRest(refresh: (work: Work) => void, keepUp: (work: Work) => boolean): () => void {
  let timer: number | undefined;
  function refreshAtRest(): void {
    timer = window.setTimeout(() => {
      if (isPointerDown || usePlayback.getState().isPlaying) refreshAtRest();
      else refresh(useWork.getState());
    }, REST_MS);
  }
  refresh(useWork.getState());
  const unsubscribe = useWork.subscribe((work, before) => {
    clearTimeout(timer);
    if (gestureUnderWay() === undefined || work.file !== before.file) refresh(work);
    else if (!keepUp(work)) refreshAtRest();
  });
  return () => {
    clearTimeout(timer);
    unsubscribe();
  };
}
