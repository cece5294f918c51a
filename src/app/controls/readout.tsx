import { memo, useCallback, useRef, type ReactNode } from 'react';
import { fixed, tidy } from '../../formats/units.js';
import { CopyButton } from './buttons.js';

interface Props {
  /** As in "Copy the position". */
  what: string;
  caption: string;
  rows: readonly (readonly number[])[];
  /** For all columns, or for each. */
  decimals: number | readonly number[];
}

const StableCopyButton = memo(CopyButton);

/** One row is copied as a list for code or the command line, several with tabs for a spreadsheet. */
const asText = (rows: Props['rows']): string =>
  rows.map((row) => row.map(tidy).join(rows.length > 1 ? '\t' : ', ')).join('\n');

/** Numbers to read, which copy at full precision. */
export function Readout({ what, caption, rows, decimals }: Props): ReactNode {
  // The button stays as it is while the numbers change with every frame.
  const latest = useRef(rows);
  latest.current = rows;
  const text = useCallback(() => asText(latest.current), []);
  return (
    <div className="readout" role="group" aria-label={caption}>
      <span className="caption">{caption}</span>
      <StableCopyButton what={what} text={text} />
      <div className="numbers" style={{ gridTemplateColumns: `repeat(${Math.max(4, rows[0].length)}, 1fr)` }}>
        {rows.flatMap((row, r) =>
          row.map((value, c) => (
            <span key={`${r} ${c}`}>{`${fixed(value, typeof decimals === 'number' ? decimals : decimals[c])} `}</span>
          )),
        )}
      </div>
    </div>
  );
}
