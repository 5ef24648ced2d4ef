// Starts the machine's own Chromium, for the tests that need a browser.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES: string[] = ['chromium', 'chromium-browser', 'google-chrome'];
/** With no graphics card, WebGL runs in software. */
const FLAGS: string[] = ['--disable-quic', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}
