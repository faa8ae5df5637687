import type { Home } from '../hosting/home.ts';

/** Of alice, in every application. */
export const PASSWORD = 'Tulip-4-Harbour';

export interface Setting {
  home: Home;
  /** Where `install` put the application. It is kept between runs. */
  programs: string;
  /** The loopback port to serve on. The browser reaches it as port 80 of the application's host. */
  port: number;
}

/** `Store` reads what the server has stored, without going through the browser. */
export interface Application<Store = unknown> {
  name: string;
  host: string;
  /** Does nothing if the application is there already. */
  install(programs: string): Promise<void>;
  /** Seeds an empty home, and starts the servers. */
  start(setting: Setting): Promise<Store>;
}
