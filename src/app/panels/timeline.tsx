import { Download, Pause, Play, Repeat } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { describeFault } from '../../formats/describe-motion.js';
import { fixed } from '../../formats/units.js';
import { DEFAULT_STEP } from '../../motion/trace.js';
import { IconButton } from '../controls/buttons.js';
import { LiveTexts, useLive, WORK } from '../controls/live.js';
import { Status } from '../controls/section.js';
import { TracePlots } from '../plots/trace-plots.js';
import { chooseProgram, endOf, seek, togglePlay, usePlayback } from '../store/playback.js';
import { exportCsv, useRun } from '../store/run.js';
import { useUnits } from '../store/settings.js';
import { programOf, useRobot, useWork } from '../store/work.js';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20];

function Scrubber({ end }: { end: number }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useLive(WORK, ({ time = 0 }) => {
    const slider = input.current!;
    if (slider.valueAsNumber !== time) slider.value = String(time);
    const text = `${fixed(time, 2)} s`;
    if (slider.ariaValueText !== text) slider.ariaValueText = text;
  });
  return (
    <>
      <input
        ref={input}
        type="range"
        className="spring"
        aria-label="Time"
        min={0}
        max={Math.ceil(end / DEFAULT_STEP - 1e-9) * DEFAULT_STEP}
        step={DEFAULT_STEP}
        onChange={({ target }) => seek(target.valueAsNumber)}
      />
      <LiveTexts
        className="clock"
        source={WORK}
        textsOf={({ time = 0 }) => [`${fixed(time, 2)} / ${fixed(end, 2)} s`]}
      />
    </>
  );
}

function Transport(): ReactNode {
  const { isPlaying, speed, loops } = usePlayback();
  const { programs } = useRobot();
  const program = useWork((work) => work.program);
  const { run, error } = useRun();
  return (
    <div className="bar">
      <select
        aria-label="Program"
        title={programs[program].description}
        value={program}
        onChange={({ target }) => chooseProgram(Number(target.value))}
      >
        {programs.map(({ name }, index) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
      </select>
      <button
        className="primary play"
        title="Play or pause (Space)"
        disabled={error !== undefined}
        onClick={togglePlay}
      >
        {isPlaying ? <Pause /> : <Play />}
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <Scrubber end={run ? endOf(run.trace) : 0} />
      <select
        aria-label="Speed of replay"
        value={speed}
        onChange={({ target }) => usePlayback.setState({ speed: Number(target.value) })}
      >
        {SPEEDS.map((factor) => (
          <option key={factor} value={factor}>{`${factor}×`}</option>
        ))}
      </select>
      <IconButton label="Loop" aria-pressed={loops} onClick={() => usePlayback.setState({ loops: !loops })}>
        <Repeat />
      </IconButton>
      <button disabled={error !== undefined} onClick={exportCsv}>
        <Download />
        Export CSV
      </button>
    </div>
  );
}

export function Timeline(): ReactNode {
  const hasProgram = useWork((work) => programOf(work) !== undefined);
  const { run, error } = useRun();
  const units = useUnits();
  return (
    <section className="timeline" aria-label="Timeline">
      {hasProgram ? <Transport /> : <p className="empty">This robot has no program to replay.</p>}
      {error && <Status tone="bad">{error}</Status>}
      {run?.trace.fault && <Status tone="bad">{describeFault(run.trace.joints, run.trace.fault, units)}</Status>}
      {run && <TracePlots trace={run.trace} />}
      {hasProgram && !run && !error && <p className="empty">Solving the program…</p>}
    </section>
  );
}
