import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Detection } from '../../core/dashboard/views.ts';
import { SOURCE_TYPES, type SourceType } from '../../core/model/record.ts';
import { FLAGGED } from '../../core/protocol/dashboard.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { VERDICT_WORDS } from '../../ui/verdict-tag.tsx';
import { Paged, Rows } from './paged.tsx';
import { Badge, Choice, Disclosure, Empty } from './parts.tsx';
import { useUnlockedUntil } from './reading.ts';
import { RecordEvidence } from './record.tsx';

const TYPING_MS = 200;
const ALL = [undefined, 'All'] as const;
const SOURCES: Record<SourceType, string> = {
  browser: 'Page',
  web_fetch: 'Fetch',
  scrape: 'Scrape',
  email: 'E-mail',
  document: 'Document',
  connector: 'Tool result',
  ocr: 'Picture',
};

export function DetectionsPage({ subject }: { subject: string }): VNode {
  const [typed, setTyped] = useState(subject.slice(0, 200));
  const [query, setQuery] = useState(typed);
  const [verdict, setVerdict] = useState<(typeof FLAGGED)[number]>();
  const [sourceType, setSourceType] = useState<SourceType>();
  const isUnlocked = useUnlockedUntil() !== undefined;
  useEffect(() => {
    const timer = setTimeout(() => setQuery(typed), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <>
      <search class="toolbar">
        <label class="field grow">
          {isUnlocked ? 'Search sites, reasons and text' : 'Search sites and reasons'}
          <input type="search" maxLength={200} value={typed} onInput={(event) => setTyped(event.currentTarget.value)} />
        </label>
        <Choice
          label="Verdict"
          value={verdict}
          choose={setVerdict}
          options={[ALL, ...FLAGGED.map((each) => [each, VERDICT_WORDS[each]] as const)]}
        />
        <Choice
          label="Source"
          value={sourceType}
          choose={setSourceType}
          options={[ALL, ...SOURCE_TYPES.map((each) => [each, SOURCES[each]] as const)]}
        />
      </search>
      <Paged
        key={JSON.stringify([query, verdict, sourceType, query && isUnlocked])}
        load={(before) => ask('dashboard.detections', { query, verdict, sourceType, before })}
        empty={
          query || verdict || sourceType ? (
            <Empty title="Nothing matches">Try fewer words, or another filter.</Empty>
          ) : (
            <Empty title="No detections yet">
              Pages, files and tool results that need caution, or worse, show here.
            </Empty>
          )
        }
      >
        {(items) => <Rows items={items} keyOf={({ id }) => id} row={detectionRow} />}
      </Paged>
    </>
  );
}

function detectionRow({ id, at, verdict, site, sourceType, reason }: Detection): VNode {
  return (
    <Disclosure
      badge={<Badge tone={verdict}>{VERDICT_WORDS[verdict]}</Badge>}
      title={<UntrustedText text={site} />}
      note={`${SOURCES[sourceType]} · ${reason}`}
      at={at}
    >
      <RecordEvidence recordId={id} />
    </Disclosure>
  );
}
