/** What the page that stands in for a stopped navigation may know. The agent reads that page. */
export interface HeldView {
  /** `denied` is the policy's word, `refused` the operator's. `repeatable` is approved, but must be done again. */
  state: 'waiting' | 'denied' | 'refused' | 'expired' | 'approved' | 'repeatable';
  host: string;
  /** Sightline's own sentences. */
  reasons: string[];
  /** An approved form for the page to send. It is handed out once. */
  form?: { url: string; entries: { name: string; value: string }[] };
}
