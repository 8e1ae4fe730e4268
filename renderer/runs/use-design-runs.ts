import { useEditor } from '../design/editor';
import { useLoaded } from '../host/use-loaded';
import { useRuns } from './runs';

/** The open design's runs, newest first. */
export function useDesignRuns() {
  const editor = useEditor();
  const runs = useRuns();
  return useLoaded(() => runs.list(editor.designId));
}
