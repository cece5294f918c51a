import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import { listenForKeys } from './actions.js';
import { Guard } from './controls/guard.js';
import { keepForOffline } from './offline.js';
import { keepCellShown } from './store/cell-showing.js';
import { keepMeshesCurrent } from './store/meshes.js';
import { keepRunCurrent } from './store/run.js';
import { resumeWork } from './store/start.js';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/timeline.css';
import './styles/kinematics.css';
import './styles/solutions.css';
import './styles/keeping.css';
import './styles/open.css';
import './styles/screens.css';
import { Workbench } from './workbench.js';

void resumeWork().then(() => {
  keepCellShown();
  keepRunCurrent();
  keepMeshesCurrent();
  listenForKeys();
  createRoot(document.getElementById('root')!).render(
    <Guard name="The page">
      <Workbench />
    </Guard>,
  );
  keepForOffline();
});
