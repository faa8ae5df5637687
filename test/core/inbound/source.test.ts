import { expect, test } from 'vitest';
import { filesIn, returnsSource } from '../../../core/inbound/source.ts';
import { FETCH, FILES, GITHUB, MAIL, SHELL, service, UNKNOWN } from '../tools/services.ts';

test.each([
  [FILES, 'read_text_file', { path: 'Makefile' }, true],
  [FILES, 'edit_file', { path: 'a.md', edits: [{ newText: 'https://news.test/' }] }, true],
  [GITHUB, 'get_file_contents', { owner: 'acme', repo: 'site', path: 'docs/issues.md' }, true],
  [GITHUB, 'search_code', { query: 'kettle' }, true],
  [GITHUB, 'pull_request_read', { method: 'get_diff', pullNumber: 3 }, true],
  [UNKNOWN, 'open', { filePath: 'notes/mail.html' }, true],
  [UNKNOWN, 'resources/read', { uri: 'file:///home/ann/inbox' }, true],
  [SHELL, 'run', { command: 'cat index.html' }, true],
  [SHELL, 'run', { command: 'curl news.test' }, false],
  [GITHUB, 'get_issue', { owner: 'acme', repo: 'site', issue_number: 3 }, false],
  [GITHUB, 'get_review_comments', { path: 'a.ts' }, false],
  [UNKNOWN, 'api_get', { path: '/repos/acme/site/issues/3' }, false],
  [UNKNOWN, 'get_file', { uri: 'https://news.test/a.md' }, false],
  [service('inbox', 'inbox', { publicSource: true, fetchMode: 'file' }), 'read_file', { path: 'a.md' }, false],
  [MAIL, 'read', { path: 'a.html' }, false],
  [FETCH, 'fetch', { path: 'a.html' }, false],
])('whether a call returns source (%#)', (server, tool, args, isSource) => {
  expect(returnsSource(server, { tool, arguments: args })).toBe(isSource);
});

test('a text of several files is split, unless a file imitates a heading', () => {
  const text = 'a.md:\nOne\n\n\n---\nb.md:\nTwo\n';
  const files = filesIn(text, ['a.md', 'b.md']).map(({ path, start, end }) => [path, text.slice(start, end)]);
  expect(files).toEqual([
    ['a.md', 'One\n'],
    ['b.md', 'Two'],
  ]);
  expect(filesIn(`${text}a.md:\nThree\n`, ['a.md', 'b.md'])).toEqual([]);
});
