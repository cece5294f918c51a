import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { readQuantity } from '../../formats/quantity.js';
import { unitOf } from '../../formats/unit-words.js';
import { decimalsOf, fixed, fromSi, unitSymbol, type Quantity, type Units } from '../../formats/units.js';
import { DEGREE } from '../../spatial/trig.js';
import { messageOf } from '../store/notices.js';
import { useUnits } from '../store/settings.js';

interface Props {
  label: string;
  /** In SI. */
  value: number;
  quantity: Quantity;
  /** May throw, and the field then shows the message and keeps the text. */
  onChange(value: number): void;
  /** A letter in front of the value. */
  prefix?: ReactNode;
}

/** What an arrow key adds, in SI: ten times as much with Shift, a tenth with Alt. */
export function keyStep(quantity: Quantity, units: Units, { shiftKey, altKey }: KeyboardEvent): number {
  const usual = quantity === 'length' ? 0.001 : quantity === 'number' ? 0.1 : units.angle === 'deg' ? DEGREE : 0.01;
  return usual * (shiftKey ? 10 : altKey ? 0.1 : 1);
}

const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A number with its unit. It takes arithmetic and other units, and changes nothing until Enter or leaving it. */
export function NumberField({ label, value, quantity, onChange, prefix }: Props): ReactNode {
  const units = useUnits();
  const [draft, setDraft] = useState<{ text: string; over: number; error?: string }>();
  const errorId = useId();
  // Refused text gives way once something else sets the value.
  const typed = draft?.error && draft.over !== value ? undefined : draft;

  async function apply(text: string, read: () => Promise<number> | number): Promise<void> {
    try {
      onChange(await read());
      setDraft((present) => (present?.text === text ? undefined : present));
    } catch (error) {
      setDraft({ text, over: value, error: sentence(messageOf(error)) });
    }
  }

  function commit(): void {
    if (typed) void apply(typed.text, () => readQuantity(typed.text, unitOf(quantity, units)));
  }

  const shown = fixed(fromSi(value, quantity, units), decimalsOf(quantity, units));

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setDraft(undefined);
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    void apply(
      typed?.text ?? shown,
      () => value + keyStep(quantity, units, event) * (event.key === 'ArrowUp' ? 1 : -1),
    );
  }

  return (
    <span className="number-field">
      {prefix && (
        <span className="prefix" aria-hidden>
          {prefix}
        </span>
      )}
      <input
        type="text"
        aria-label={label}
        aria-invalid={typed?.error ? true : undefined}
        aria-describedby={typed?.error && errorId}
        data-pristine={typed ? undefined : ''}
        autoComplete="off"
        spellCheck={false}
        value={typed?.text ?? shown}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      <span className="unit">{unitSymbol(quantity, units)}</span>
      {typed?.error && (
        <span className="field-error" id={errorId} role="alert">
          {typed.error}
        </span>
      )}
    </span>
  );
}
