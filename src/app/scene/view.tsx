import { Canvas, type RootState } from '@react-three/fiber';
import { memo, useState, type ReactNode } from 'react';
import { NeutralToneMapping, setConsoleFunction } from 'three';
import { Guard } from '../controls/guard.js';
import { useSettings } from '../store/settings.js';
import { Scene } from './scene.js';
import { ViewTools } from './view-tools.js';

// fiber still uses three's Clock, and the warning about that is nothing a user can act on.
setConsoleFunction((level, message, ...rest) => {
  if (!message.startsWith('THREE.Clock')) console[level](message, ...rest);
});

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return Boolean(context);
}

const STILL_WORKS = 'The sliders, targets, plots and exports still work, and their numbers are the same.';

const SceneCanvas = memo(function SceneCanvas({ onLost }: { onLost(isLost: boolean): void }): ReactNode {
  function onCreated({ gl }: RootState): void {
    gl.toneMapping = NeutralToneMapping;
    const canvas = gl.domElement;
    // A canvas that is taken off the page loses its context too.
    canvas.addEventListener('webglcontextlost', () => canvas.isConnected && onLost(true));
  }
  return (
    <Canvas frameloop="demand" shadows="percentage" camera={{ fov: 28, up: [0, 0, 1] }} onCreated={onCreated}>
      <Scene />
    </Canvas>
  );
});

export function View(): ReactNode {
  const [isSupported] = useState(hasWebGl);
  const [isLost, setLost] = useState(false);
  const isPicking = useSettings((settings) => settings.isPicking);
  return (
    <section className={isPicking ? 'view picking' : 'view'} aria-label="3D view">
      {!isSupported ? (
        <div className="empty" role="status">
          <p>There is no 3D view, because this browser has WebGL 2 switched off or lacks it.</p>
          <p>{STILL_WORKS}</p>
        </div>
      ) : isLost ? (
        <div className="empty" role="status">
          <p>The 3D view stopped, because the browser took its WebGL context away.</p>
          <p>{STILL_WORKS}</p>
          <button onClick={() => setLost(false)}>Restart the view</button>
        </div>
      ) : (
        <Guard name="The 3D view">
          <SceneCanvas onLost={setLost} />
          <ViewTools />
        </Guard>
      )}
    </section>
  );
}
