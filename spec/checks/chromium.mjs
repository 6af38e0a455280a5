// CHROMIUM names the browser where it is not on the PATH.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

function findBrowser() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (
    process.env.CHROMIUM ?? onPath.find(existsSync) ?? assert.fail('Install Chromium, or set CHROMIUM to its path.')
  );
}

export const launchChromium = () => chromium.launch({ executablePath: findBrowser(), args: FLAGS });
