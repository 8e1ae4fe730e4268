import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const NO_BROWSER =
  'The tests need Chrome, Edge or Chromium. Install one, or set B2FIC_BROWSER to its path.';

const COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chromium',
  'chromium-browser',
];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
];

const within = (folders, names) =>
  folders.filter(Boolean).flatMap((folder) => names.map((name) => join(folder, name)));

/** The path of an installed Chrome, Edge or Chromium, or undefined. B2FIC_BROWSER names one outright. */
export function installedBrowser(env = process.env, platform = process.platform) {
  if (env.B2FIC_BROWSER) {
    if (existsSync(env.B2FIC_BROWSER)) return env.B2FIC_BROWSER;
    throw new Error(`B2FIC_BROWSER names ${env.B2FIC_BROWSER}, which does not exist.`);
  }
  const places = {
    win32: within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS),
    darwin: within(
      ['/Applications', env.HOME && join(env.HOME, 'Applications')],
      MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`),
    ),
  };
  return (places[platform] ?? within((env.PATH ?? '').split(delimiter), COMMANDS)).find(existsSync);
}
