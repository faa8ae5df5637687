import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SYSTEM_PATH } from './account.ts';
import { runCommand } from './command.ts';

async function isInstalled(wanted: string): Promise<boolean> {
  const [name = '', version = ''] = wanted.split('=');
  const query = ['dpkg-query', '--show', '--showformat', `\${db:Status-Status} \${Version}`, name];
  const status = await runCommand(query).catch(() => '');
  return status.startsWith(`installed ${version.replace('*', '')}`);
}

/** A name may pin a series, as in `wordpress=6.1.*`. Debian withdraws an exact version at each security fix. */
export async function installDebianPackages(packages: string[]): Promise<void> {
  if ((await Promise.all(packages.map(isInstalled))).every(Boolean)) return;
  const install = ['apt-get', 'install', '-yq', '--no-install-recommends', ...packages];
  if (process.getuid?.() !== 0) throw new Error(`Run this as root first: ${install.join(' ')}`);
  console.error(`Installing ${packages.join(', ')}`);
  await runCommand(['apt-get', 'update', '-q']);
  await runCommand(install, { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

/** Fills `folder` anew, unless an installation of the same `versions` was completed there. */
export async function installOnce(folder: string, versions: string, install: () => Promise<unknown>): Promise<void> {
  const receipt = join(folder, 'installed-versions.txt');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === versions) return;
  console.error(`Installing into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  await install();
  writeFileSync(receipt, versions);
}

/** Makes `folder` a virtual environment of the system's Python. */
export async function installPythonPackages(folder: string, requirements: string): Promise<void> {
  await installDebianPackages(['python3-venv']);
  await installOnce(folder, readFileSync(requirements, 'utf8'), async () => {
    await runCommand(['python3', '-m', 'venv', folder], { env: { PATH: SYSTEM_PATH } });
    await runCommand([join(folder, 'bin/pip'), 'install', '--quiet', '--requirement', requirements]);
  });
}
