import { join } from 'node:path';
import { Home } from '../hosting/home.ts';
import { freePort } from '../hosting/ports.ts';
import type { Application } from './application.ts';

export type StoreOf = <Store>(application: Application<Store>) => Store;

export interface RunningApplications {
  /** Points the applications' hosts at their ports, and lets the browser resolve no other name. */
  browserFlag: string;
  storeOf: StoreOf;
  stop(): void;
}

/** Installs what is missing, seeds each application afresh, and starts it. */
export async function startApplications(applications: Application[], workFolder: string): Promise<RunningApplications> {
  const programsOf = ({ name }: Application): string => join(workFolder, 'programs', name);
  // One at a time, since apt holds a lock.
  for (const application of applications) await application.install(programsOf(application));

  // Each home listens for this process's end.
  process.setMaxListeners(50);
  const homes: Home[] = [];
  const rules: string[] = [];
  const stores = new Map<Application, unknown>();
  function stop(): void {
    for (const home of homes) home.close();
  }

  const outcomes = await Promise.allSettled(
    applications.map(async (application) => {
      const home = new Home(workFolder, application.name);
      homes.push(home);
      const port = await freePort();
      rules.push(`MAP ${application.host} 127.0.0.1:${port}`);
      stores.set(application, await application.start({ home, port, programs: programsOf(application) }));
    }),
  );
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) {
    stop();
    throw failure.reason;
  }

  return {
    browserFlag: `--host-resolver-rules=${rules.join(', ')}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    storeOf<Store>(application: Application<Store>): Store {
      if (!stores.has(application)) throw new Error(`${application.name} was not started.`);
      return stores.get(application) as Store;
    },
    stop,
  };
}
