import { useEffect, useState } from 'preact/hooks';
import type { UiTopic } from '../core/protocol/ui-changes.ts';
import { messageOf } from '../core/util/errors.ts';
import { onChange } from './background.ts';

export interface Live<Value> {
  value?: Value;
  error?: string;
}

/** Loads a value, and again whenever the background announces a topic, which must identify what is loaded. */
export function useLive<Value>(topic: UiTopic | UiTopic[], load: () => Promise<Value>): Live<Value> {
  const topics = [topic].flat();
  const [live, setLive] = useState<Live<Value>>({});
  useEffect(() => {
    let latest = 0;
    async function refresh(): Promise<void> {
      const turn = ++latest;
      const next = await load().then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (turn === latest) setLive(next);
    }
    void refresh();
    const stops = topics.map((each) => onChange(each, refresh));
    return () => {
      for (const stop of stops) stop();
    };
  }, [topics.join()]);
  return live;
}
