// Calls to the server.

import { emit, state } from "./store.js";
import { t } from "./words.js";

let isReachable = true;

function reached(now) {
  if (now === isReachable) return;
  isReachable = now;
  emit(now ? "online" : "offline");
}

async function call(route, query, options) {
  let response;
  try {
    response = await fetch(`/api/${route}?${new URLSearchParams({ lang: state.lang, ...query })}`, options);
  } catch (error) {
    if (error.name === "AbortError") throw error; // cancelled by the user
    reached(false);
    throw Object.assign(new Error(t("noServer")), { status: 0 });
  }
  reached(true);
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(error ?? t("refused", { status: response.status })), { status: response.status });
}

const GUARD = { "X-Calcdoc": "1" };

export const get = async (route, { query = {}, ...options } = {}) =>
  (await call(route, query, { cache: "no-store", ...options })).json();

export const send = (route, body, signal) =>
  call(
    route,
    {},
    {
      method: "POST",
      signal,
      headers: { ...GUARD, "Content-Type": "application/json" },
      body: JSON.stringify({ lang: state.lang, ...body }),
    },
  );

export const post = async (route, body) => (await send(route, body)).json();

export const upload = async (file, query = {}) =>
  (await call("upload", { name: file.name, ...query }, { method: "POST", headers: GUARD, body: file })).json();

/**
 * Follows a question that keeps changing, with one request at a time. `take(answer, error)` gets only the answer to
 * the latest question, and `glimpse` those that it has outrun.
 */
export function following(question, take, glimpse = () => {}) {
  let version = 0;
  let timer = null;
  let isDue = false;
  let isBusy = false;

  async function run() {
    isDue = isBusy;
    if (isBusy) return;
    isBusy = true;
    const asked = version;
    const [answer, error] = await question().then(
      (answer) => [answer, null],
      (error) => [null, error],
    );
    isBusy = false;
    if (isDue) run();
    if (asked === version) take(answer, error);
    else if (answer) glimpse(answer);
  }

  /** The question has changed: an answer on its way is not to be taken. */
  function outdate() {
    version += 1;
    isDue = false;
    clearTimeout(timer);
  }

  /** With no pause, it is asked as soon as the event in hand has been dealt with. */
  function ask(pause = 0) {
    outdate();
    const asked = version;
    if (pause) timer = setTimeout(run, pause);
    else queueMicrotask(() => asked === version && run());
  }

  return { ask, outdate };
}
