import { userInfo } from 'node:os';
import type { AuditEntry } from '../contract/records';
import { digestOf } from './digest';
import type { Store } from './open-store';

export type RecordType = 'version' | 'lock' | 'run' | 'outcome';

/** An entry with all that its hash covers. `seal` is the digest of the record, such as "lock ID", that it added. */
export interface ChainedEntry extends AuditEntry {
  designId: string | null;
  record: string | null;
  seal: string | null;
}

interface AuditEvent {
  action: string;
  detail: string;
  designId: string | null;
  adds?: { type: RecordType; id: string; content: object };
}

export function currentUser(): string {
  try {
    return userInfo().username;
  } catch {
    // An account with no entry in the system's user database, as in some containers.
    return `uid ${process.getuid?.()}`;
  }
}

export function chainHash(entry: Omit<ChainedEntry, 'hash'>, previous: string | null): string {
  const { sequence, at, user, action, detail, designId, record, seal } = entry;
  return digestOf({ sequence, at, user, action, detail, designId, record, seal, previous });
}

/** How many entries were ever added. SQLite keeps the count apart from the entries. */
export function entriesAdded(store: Store): number {
  const count = store.prepare<[], number>("SELECT seq FROM sqlite_sequence WHERE name = 'audit'").pluck();
  return count.get() ?? 0;
}

/** Call it inside the transaction that makes the change. */
export function audit(store: Store, { action, detail, designId, adds }: AuditEvent): void {
  const previous = store.prepare<[], string>('SELECT hash FROM audit ORDER BY sequence DESC LIMIT 1').pluck();
  const entry = {
    sequence: entriesAdded(store) + 1,
    at: new Date().toISOString(),
    user: currentUser(),
    action,
    detail,
    designId,
    record: adds ? `${adds.type} ${adds.id}` : null,
    seal: adds ? digestOf(adds.content) : null,
  };
  store
    .prepare(
      'INSERT INTO audit VALUES (@sequence, @at, @user, @action, @detail, @designId, @record, @seal, @hash)',
    )
    .run({ ...entry, hash: chainHash(entry, previous.get() ?? null) });
}

/** Oldest first. */
export function listAudit(store: Store, designId: string | null = null): ChainedEntry[] {
  return store
    .prepare<{ designId: string | null }, ChainedEntry>(
      `SELECT sequence, at, user, action, detail, design_id AS designId, record, seal, hash FROM audit
       WHERE @designId IS NULL OR design_id = @designId ORDER BY sequence`,
    )
    .all({ designId });
}
