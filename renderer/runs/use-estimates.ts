import type { Precision } from '../../core/design/vocabulary';
import { useEditor } from '../design/editor';
import { call } from '../host/service';
import { useLoaded } from '../host/use-loaded';
import { duration } from '../shell/format';

/** How long a full analysis of the open design should take, in words; empty until that is known. */
export function useEstimates(): (precision: Precision) => string {
  const editor = useEditor();
  const seconds = useLoaded(
    async () => editor.checked.resolved && call('estimateSeconds', { draft: editor.draft }),
  );
  return (precision) => (seconds.value ? `about ${duration(seconds.value[precision])}` : '');
}
