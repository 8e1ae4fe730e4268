import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedBrowser } from '../../scripts/installed-browser.js';
import { folderWith } from '../support/folder-with';

it.each([
  ['linux', 'PATH', 'chromium'],
  ['linux', 'PATH', 'microsoft-edge'],
  ['win32', 'PROGRAMFILES(X86)', 'Microsoft/Edge/Application/msedge.exe'],
  ['win32', 'LOCALAPPDATA', 'Google/Chrome/Application/chrome.exe'],
])('on %s, looks under %s for %s', (platform, variable, program) => {
  const folder = folderWith({ [program]: '' });
  expect(installedBrowser({ [variable]: folder }, platform)).toBe(join(folder, program));
});

it('finds none where there is none', () => {
  expect(installedBrowser({ PATH: folderWith({ firefox: '' }) }, 'linux')).toBeUndefined();
});

it('takes B2FIC_BROWSER first, and does not pass over a mistake in it', () => {
  const PATH = folderWith({ chromium: '', mine: '' });
  expect(installedBrowser({ PATH, B2FIC_BROWSER: join(PATH, 'mine') }, 'linux')).toBe(join(PATH, 'mine'));
  expect(() => installedBrowser({ PATH, B2FIC_BROWSER: join(PATH, 'typo') }, 'linux')).toThrow(
    'does not exist',
  );
});
