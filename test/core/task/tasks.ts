import type { Task } from '../../../core/model/task.ts';
import { type AgentEvent, applyEvent, newTask } from '../../../core/task/events.ts';

export const meetTrap = (recordId: string): AgentEvent => ({
  kind: 'read',
  recordId,
  locator: '',
  verdict: 'suspicious',
  isPrivate: false,
});

export function taskOf(mode: Task['mode'], events: AgentEvent[] = [], allowedHosts: string[] = []): Task {
  const start = { taskId: 'task', workspaceId: 'default', mode, instruction: '', allowedHosts, startedAt: '' };
  return events.reduce(applyEvent, newTask(start));
}
