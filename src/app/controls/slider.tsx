import { useRef, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { formatQuantity, fromSi, tidy, toSi, type Quantity } from '../../formats/units.js';
import { clamp } from '../../spatial/vector.js';
import { useUnits } from '../store/settings.js';
import { endGesture } from '../store/work.js';
import { keyStep } from './number-field.js';

interface Props {
  label: string;
  /** In SI, as are the ends. */
  value: number;
  range: readonly [number, number];
  quantity: Quantity;
  color?: string;
  disabled?: boolean;
  onChange(value: number): void;
}

const KEY_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

export function Slider({ label, value, range: [lower, upper], quantity, color, disabled, onChange }: Props): ReactNode {
  const units = useUnits();
  const isHeld = useRef(false);
  const show = (amount: number): number => tidy(fromSi(amount, quantity, units));

  function onKeyDown(event: KeyboardEvent): void {
    const steps = KEY_STEPS[event.key];
    if (!steps) return;
    event.preventDefault();
    onChange(clamp(value + steps * keyStep(quantity, units, event), lower, upper));
  }

  function onInput(shown: number): void {
    // A pointer cannot aim finer than this, and round values are easier to read.
    const grain = 10 ** Math.floor(Math.log10((show(upper) - show(lower)) / 100));
    const isAtEnd = shown <= show(lower) || shown >= show(upper);
    const chosen = isHeld.current && !isAtEnd ? Math.round(shown / grain) * grain : shown;
    onChange(clamp(toSi(chosen, quantity, units), lower, upper));
  }

  function release(): void {
    isHeld.current = false;
    endGesture();
  }

  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={formatQuantity(value, quantity, units)}
      style={{ '--thumb': color } as CSSProperties}
      min={show(lower)}
      max={show(upper)}
      step="any"
      value={show(value)}
      disabled={disabled}
      onChange={({ target }) => onInput(target.valueAsNumber)}
      onKeyDown={onKeyDown}
      onPointerDown={() => (isHeld.current = true)}
      onPointerUp={release}
      onBlur={release}
    />
  );
}
