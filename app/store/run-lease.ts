import { existsSync, realpathSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import type { Store } from './open-store';

// A program holds a lock on an empty file for as long as it computes a run. The system frees the lock however the
// program ends, so this is misled by neither a reused process id nor a laptop's sleep, as a heartbeat would be.

const leasePath = (store: Store, runId: string) => `${realpathSync(store.name)}-running-${runId}`;

export function removeLease(store: Store, runId: string): void {
  try {
    rmSync(leasePath(store, runId), { force: true });
  } catch {
    // An unlocked file that stays behind does no harm.
  }
}

/** Returns the function that gives the lease up. */
export function takeLease(store: Store, runId: string): () => void {
  const lease = new Database(leasePath(store, runId));
  lease.pragma('journal_mode = MEMORY');
  lease.exec('BEGIN EXCLUSIVE');
  return () => {
    lease.close();
    removeLease(store, runId);
  };
}

export function isLeased(store: Store, runId: string): boolean {
  const path = leasePath(store, runId);
  let lease;
  try {
    lease = new Database(path, { readonly: true, timeout: 0 });
    lease.pragma('user_version');
    return false;
  } catch {
    // Locked, or another user's and unreadable: either way the run may be under way.
    return existsSync(path);
  } finally {
    lease?.close();
  }
}
