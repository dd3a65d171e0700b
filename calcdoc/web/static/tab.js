// The name under which the server holds this tab's unsaved work. A lock of that name shows that the tab is open.

const RELEASE_MS = 1000; // for the page before a reload to let go of its lock

const claim = (name) =>
  new Promise((resolve) => {
    const hold = () => new Promise(() => resolve(true));
    navigator.locks.request(name, { signal: AbortSignal.timeout(RELEASE_MS) }, hold).catch(() => resolve(false));
  });

/** A duplicated tab begins with the name of its original, and must take another. */
export async function nameTab() {
  const former = sessionStorage.getItem("tab");
  if (former && (await claim(former))) return former;
  const name = crypto.randomUUID();
  sessionStorage.setItem("tab", name);
  await claim(name);
  return name;
}

export const openTabs = async () => (await navigator.locks.query()).held.map(({ name }) => name);
