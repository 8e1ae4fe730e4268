const inMemory = new Map<string, string | null>();

/** The browser's own storage. Where a managed browser blocks it, or it is full, values last until a reload. */
export function recall(name: string): string | null {
  try {
    return inMemory.has(name) ? (inMemory.get(name) ?? null) : localStorage.getItem(`b2fic.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`b2fic.${name}`);
    else localStorage.setItem(`b2fic.${name}`, value);
    inMemory.delete(name);
  } catch {
    inMemory.set(name, value);
  }
}
