import { MAX_BACKUP_LENGTH, piecesOf } from '../../core/protocol/backup.ts';
import { ask } from '../../ui/background.ts';

const DOWNLOAD_STARTED_MS = 60_000;

/** Saves the file that the background offers under `ticket`, and says so. */
export async function download(ticket: string, name: string, extension: string): Promise<string> {
  const parts: Blob[] = [];
  const next = () => ask('data.download', { ticket });
  for (let piece = await next(); piece !== null; piece = await next()) parts.push(new Blob([piece]));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  link.download = `${name}-${new Date().toISOString().slice(0, 10)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_STARTED_MS);
  return `Downloading ${link.download}.`;
}

export async function upload(file: File): Promise<void> {
  if (file.size > MAX_BACKUP_LENGTH) throw new Error('The file is larger than 500 MB.');
  const ticket = await ask('data.import', {});
  for (const text of piecesOf([await file.text()])) await ask('data.upload', { ticket, text });
  await ask('data.finishImport', { ticket });
}
