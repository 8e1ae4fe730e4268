import { installedBrowser, NO_BROWSER } from '../../scripts/installed-browser.js';

/** The `executablePath` for Playwright. With no browser, the tests that need one fail: they are never skipped. */
export function findBrowser() {
  const browser = installedBrowser();
  if (!browser) throw new Error(NO_BROWSER);
  return browser;
}
