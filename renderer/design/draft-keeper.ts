import { ref } from 'vue';
import type { DesignDetail } from '../../app/contract/records';
import { call } from '../host/service';
import { recall, remember } from '../host/storage';
import { messageOf } from '../shell/messages';
import type { Draft } from './draft';

const PAUSE_MILLISECONDS = 300;
const backupKey = (designId: string) => `draft.${designId}`;

/** Saves drafts after a pause in typing. Until the store has one, the browser's own storage holds it. */
export function createDraftKeeper() {
  const waiting = new Map<string, Draft>();
  const unsaved = ref(false);
  const failure = ref('');
  let timer: number | undefined;
  let queue = Promise.resolve();

  async function send() {
    for (const [designId, draft] of [...waiting]) {
      await call('saveDraft', { designId, draft });
      if (waiting.get(designId) === draft) forget(designId);
    }
  }

  /** Resolves once the store has every edit made so far. Saves never overtake one another. */
  function flush(): Promise<void> {
    clearTimeout(timer);
    const sent = queue.then(send);
    queue = sent.then(
      () => void (failure.value = ''),
      (error) => void (failure.value = messageOf(error)),
    );
    return sent;
  }

  function keep(designId: string, draft: Draft) {
    waiting.set(designId, draft);
    unsaved.value = true;
    clearTimeout(timer);
    timer = window.setTimeout(flush, PAUSE_MILLISECONDS);
    remember(backupKey(designId), JSON.stringify({ at: Date.now(), draft }));
  }

  function forget(designId: string) {
    waiting.delete(designId);
    unsaved.value = waiting.size > 0;
    remember(backupKey(designId), null);
  }

  /** Waits for the saves under way. One that fails is shown as such, and its draft is still recovered. */
  const settle = () => flush().catch(() => {});

  /** Edits that never reached the store, unless the design has been changed since. */
  function recover({ id, updatedAt }: DesignDetail): Draft | undefined {
    const backup = JSON.parse(recall(backupKey(id)) ?? 'null');
    // A save that was already under way may land just after the last keystroke.
    const isLatest = backup && backup.at + 2000 > Date.parse(updatedAt);
    return waiting.get(id) ?? (isLatest ? backup.draft : undefined);
  }

  return { unsaved, failure, keep, flush, settle, recover };
}
