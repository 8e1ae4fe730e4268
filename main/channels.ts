/** The IPC channels between the preload and the main process. There are no others. */
export const CHANNELS = {
  call: 'b2fic:call',
  pickFile: 'b2fic:pick-file',
  saveFile: 'b2fic:save-file',
  event: 'b2fic:event',
} as const;
