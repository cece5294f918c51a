import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { messageOf } from '../store/notices.js';

interface Props {
  label: string;
  value: string;
  /** May throw, and the field then shows the message and keeps the text. */
  onChange(text: string): void;
  prefix?: string;
  unit?: string;
  /** What an empty field stands for. */
  placeholder?: string;
  className?: string;
}

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Like a number field, for words and for values that may be left out. It changes nothing until Enter or leaving it. */
export function TextField({ label, value, onChange, prefix, unit, placeholder, className = '' }: Props): ReactNode {
  /** `over` is the value that the text was typed over. The text gives way once something else sets the value. */
  const [draft, setDraft] = useState<{ text: string; over: string; error?: string }>();
  if (draft && draft.over !== value) setDraft(undefined);
  const errorId = useId();

  function commit(): void {
    if (!draft) return;
    try {
      if (draft.text !== value) onChange(draft.text.trim());
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...draft, error: sentence(messageOf(error)) });
    }
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Enter') commit();
    if (key === 'Escape') setDraft(undefined);
  }

  return (
    <span className={`number-field ${className}`}>
      {prefix && (
        <span className="prefix" aria-hidden>
          {prefix}
        </span>
      )}
      <input
        type="text"
        value={draft?.text ?? value}
        placeholder={placeholder}
        aria-label={label}
        aria-invalid={draft?.error ? true : undefined}
        aria-describedby={draft?.error && errorId}
        data-pristine={draft ? undefined : ''}
        autoComplete="off"
        spellCheck={false}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {unit && (draft || value) && <span className="unit">{unit}</span>}
      {draft?.error && (
        <span className="field-error" id={errorId} role="alert">
          {draft.error}
        </span>
      )}
    </span>
  );
}
