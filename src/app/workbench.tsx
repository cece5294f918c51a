import { lazy, Suspense, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Guard } from './controls/guard.js';
import { Header } from './panels/header.js';
import { Help } from './panels/help.js';
import { Jobs } from './panels/jobs.js';
import { Joints } from './panels/joints.js';
import { StorageWarning } from './panels/keeping/storage-warning.js';
import { Notices } from './panels/notices.js';
import { Opening } from './panels/open/opening.js';
import { Timeline } from './panels/timeline.js';
import { ToolPose } from './panels/tool-pose.js';
import { View } from './scene/view.js';
import { useWork } from './store/work.js';

const OtherJoints = lazy(async () => ({ default: (await import('./panels/other-joints.js')).OtherJoints }));

/** Side panels keep their width when the window changes, and the view takes the rest. */
const KEEPS_SIZE = 'preserve-pixel-size';

export function Workbench(): ReactNode {
  const isRoomy = window.innerWidth >= 1280;
  const hasOthers = useWork((work) => work.others.length > 0);
  return (
    <div className="workbench">
      <Header />
      <StorageWarning />
      <main>
        <Group orientation="vertical">
          <Panel minSize={200}>
            <Group>
              <Panel defaultSize={isRoomy ? 310 : 280} minSize={260} maxSize="40%" groupResizeBehavior={KEEPS_SIZE}>
                <div className="column">
                  <Guard name="The joints panel">
                    <Joints />
                  </Guard>
                  <Guard name="The sliders off the arm">
                    <Suspense>{hasOthers && <OtherJoints />}</Suspense>
                  </Guard>
                  <Guard name="The tool pose">
                    <ToolPose />
                  </Guard>
                </div>
              </Panel>
              <Separator className="separator" aria-label="Resize the left panel" />
              <Panel minSize={200}>
                <View />
              </Panel>
              <Separator className="separator" aria-label="Resize the right panel" />
              <Panel defaultSize={isRoomy ? 390 : 340} minSize={320} maxSize="60%" groupResizeBehavior={KEEPS_SIZE}>
                <Jobs />
              </Panel>
            </Group>
          </Panel>
          <Separator className="separator" aria-label="Resize the timeline" />
          <Panel
            defaultSize={window.innerHeight >= 800 ? 200 : 160}
            minSize={42}
            maxSize="70%"
            groupResizeBehavior={KEEPS_SIZE}
          >
            <Guard name="The timeline">
              <Timeline />
            </Guard>
          </Panel>
        </Group>
      </main>
      <Help />
      <Guard name="Opening">
        <Opening />
      </Guard>
      <Notices />
    </div>
  );
}
