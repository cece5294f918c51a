import { CircleHelp, FolderOpen, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { ACTIONS } from '../actions.js';
import { ActionButton, Choice } from '../controls/buttons.js';
import { useSettings, useUnits } from '../store/settings.js';
import { useWork } from '../store/work.js';
import { ExportButton, OwnRobotsButton, ShareButton } from './keeping/buttons.js';
import { RobotPicker } from './keeping/robot-picker.js';
import { NewButton } from './new-button.js';

export function Header(): ReactNode {
  const units = useUnits();
  const canUndo = useStore(useWork.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useWork.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <header className="bar">
      <h1>
        <img src="./icon.svg" alt="" width={20} height={20} />
        Jointspace
      </h1>
      <RobotPicker />
      <OwnRobotsButton />
      <NewButton />
      <ActionButton action={ACTIONS.open}>
        <FolderOpen /> Open
      </ActionButton>
      <ShareButton />
      <ExportButton />
      <span className="spring" />
      <ActionButton action={ACTIONS.undo} disabled={!canUndo}>
        <Undo2 />
      </ActionButton>
      <ActionButton action={ACTIONS.redo} disabled={!canRedo}>
        <Redo2 />
      </ActionButton>
      <Choice
        label="Unit of length"
        value={units.length}
        options={{ mm: 'mm', m: 'm' }}
        onChange={(length) => useSettings.setState({ units: { ...units, length } })}
      />
      <Choice
        label="Unit of angle"
        value={units.angle}
        options={{ deg: 'deg', rad: 'rad' }}
        onChange={(angle) => useSettings.setState({ units: { ...units, angle } })}
      />
      <ActionButton action={ACTIONS.help}>
        <CircleHelp />
      </ActionButton>
    </header>
  );
}
