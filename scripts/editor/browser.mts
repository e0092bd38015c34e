import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { findOnPath } from '../support/commands.mjs';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
];

export function findBrowser(): string {
  const candidates = [
    process.env.CHROMIUM,
    ...PROGRAMS.map(findOnPath),
    MAC_CHROME,
    chromium.executablePath(),
  ];
  const found = candidates.find((path) => path && existsSync(path));
  if (found) return found;
  throw new Error(
    'The tests need Chromium. Run `sudo apt-get install chromium` or `npx playwright-core install chromium`, or set CHROMIUM to the path of Chrome or Chromium.',
  );
}

/** A headless Chromium that can reach nothing but this machine. */
export function launchBrowser(): Promise<Browser> {
  const ignoreDefaultArgs = ['--hide-scrollbars'];
  return chromium.launch({ executablePath: findBrowser(), args: OFFLINE_FLAGS, ignoreDefaultArgs });
}
