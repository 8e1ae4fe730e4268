/** On the user's own clock. The audit trail keeps to UTC. */
export const localTime = (iso: string) =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
