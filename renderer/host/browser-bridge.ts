import type { Bridge } from '../../app/contract/bridge';
import type { FileContent, Reply } from '../../app/contract/calls';
import { connection } from './connection';
import { fromBase64, toFileContent } from './file-content';
import { recall, remember } from './storage';

// The contract's limit, checked here too so that a huge file is refused before it is read.
const MOST_MEGABYTES = 100;

const refusal = (message: string): Reply<never> => ({
  ok: false,
  error: { kind: 'input', message, problems: [] },
});

/** Moves the launch's token out of the address, so that it outlives a reload and stays out of bookmarks. */
export function takeToken(returnTo: string): void {
  const token = /^#token=(.+)$/.exec(location.hash)?.[1];
  if (!token) return;
  remember('token', token);
  history.replaceState(null, '', returnTo);
}

async function post(name: string, params: unknown): Promise<Reply<never>> {
  try {
    const response = await fetch(`/api/${name}`, {
      method: 'POST',
      headers: {
        Authorization: `Bearer ${recall('token')}`,
        'Content-Type': 'application/json',
      },
      body: JSON.stringify(params),
    });
    connection.value = response.status === 401 ? 'refused' : 'open';
    if (connection.value === 'refused') return refusal('This page is not signed in to the server.');
    return await response.json();
  } catch {
    connection.value = 'lost';
    return refusal('The server is not answering.');
  }
}

function chooseFile(extensions: string[]): Promise<File | undefined> {
  const input = document.createElement('input');
  input.type = 'file';
  input.accept = extensions.map((extension) => `.${extension}`).join(',');
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
}

function download({ name, base64 }: FileContent): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([fromBase64(base64)]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The host under `b2fic serve`: calls go over loopback, and the browser picks and saves files. */
export const browserBridge: Bridge = {
  call: post,
  async pickFile({ extensions }) {
    const file = await chooseFile(extensions);
    if (!file) return { ok: true, value: null };
    if (file.size > MOST_MEGABYTES * 1024 * 1024)
      return refusal(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB.`);
    return { ok: true, value: await toFileContent(file.name, file) };
  },
  async saveFile(file) {
    download(file);
    return { ok: true, value: true };
  },
  onEvent() {
    // A browser has no native menu, and the system sends it no files.
  },
};
