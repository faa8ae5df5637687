import type { VNode } from 'preact';
import type { ContentRecord } from '../core/model/record.ts';

export function Scores({ record }: { record: ContentRecord }): VNode {
  return (
    <section class="scores" aria-label="Scores" data-tone={record.integrityVerdict}>
      <Score name="Render mismatch" meaning="Prose hidden from a person" value={record.renderMismatchScore} />
      <Score name="Hidden instruction" meaning="How likely it steers an agent" value={record.hiddenInstructionScore} />
    </section>
  );
}

function Score({ name, meaning, value }: { name: string; meaning: string; value: number }): VNode {
  const percent = `${Math.round(value * 100)}%`;
  return (
    <div class="score">
      <p class="score-line">
        <span>{name}</span> <span>{percent}</span>
      </p>
      <div class="score-track" aria-hidden="true">
        <div class="score-fill" style={{ width: percent }} />
      </div>
      <p class="fine-print">{meaning}</p>
    </div>
  );
}
