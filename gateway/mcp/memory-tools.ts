import { DigestSchema, PromoteSchema, RecallSchema, WriteSchema } from '../../core/protocol/memory.ts';
import { ownTool } from './own-tool.ts';

export const MEMORY_TOOLS = [
  ownTool(
    'memory_write',
    'Keeps a note for later tasks. State one fact in each sentence, in the words of its sources. It is verified if two independent trusted sources that you have read support every sentence. recordIds come from integrity_status; derivedFrom lists memories.',
    WriteSchema,
    (args, { guard }) => guard.ask('memory.write', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'memory_recall',
    'Searches verified memories and your own lessons. The filter "all" adds unverified outside content, and recalling a tainted entry taints this task. A target gives only what was promoted to it.',
    RecallSchema,
    (args, { guard }) => guard.ask('memory.recall', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'memory_digest',
    'Lists the memories of a day (today in UTC, by default) with the integrity of their sources. The filter "all" adds the text of unverified ones.',
    DigestSchema,
    (args, { guard }) => guard.ask('memory.digest', { ...args, taskId: guard.taskId }),
  ),
  ownTool(
    'memory_promote',
    'Makes a memory lasting. It answers at once: "allow", "deny", or "ask" if it now waits for the operator.',
    PromoteSchema,
    (args, { guard }) => guard.ask('memory.promote', { ...args, taskId: guard.taskId }),
  ),
];
