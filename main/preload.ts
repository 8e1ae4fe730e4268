import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent } from '../app/contract/bridge';
import { CHANNELS } from './channels';

// The file that started the app may arrive before the page listens.
const waiting: HostEvent[] = [];
const listeners: ((event: HostEvent) => void)[] = [];

ipcRenderer.on(CHANNELS.event, (_ipcEvent, event: HostEvent) => {
  if (listeners.length === 0) waiting.push(event);
  for (const listener of listeners) listener(event);
});

const bridge: Bridge = {
  call: (name, params) => ipcRenderer.invoke(CHANNELS.call, { name, params }),
  pickFile: (options) => ipcRenderer.invoke(CHANNELS.pickFile, options),
  saveFile: (file) => ipcRenderer.invoke(CHANNELS.saveFile, file),
  onEvent(listener) {
    listeners.push(listener);
    for (const event of waiting.splice(0)) listener(event);
  },
};

contextBridge.exposeInMainWorld('b2fic', bridge);
