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
  } catch {
    reached(false);
    throw Object.assign(new Error(t("noServer")), { status: 0 });
  }
  reached(true);
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(error ?? t("refused", { status: response.status })), { status: response.status });
}

const GUARD = { "X-Calcdoc": "1" };

export const get = async (route, options) => (await call(route, {}, { cache: "no-store", ...options })).json();

export const send = (route, body) =>
  call(
    route,
    {},
    {
      method: "POST",
      headers: { ...GUARD, "Content-Type": "application/json" },
      body: JSON.stringify({ lang: state.lang, ...body }),
    },
  );

export const post = async (route, body) => (await send(route, body)).json();

export const upload = async (file) =>
  (await call("upload", { name: file.name }, { method: "POST", headers: GUARD, body: file })).json();

/**
 * Returns a function to call whenever the question changes. One request runs at a time, after a pause in the calls,
 * and `take(answer, error)` gets only the answer to the latest question.
 */
export function following(pause, ask, take) {
  let version = 0;
  let timer = null;
  let isBusy = false;

  async function run() {
    timer = null;
    if (isBusy) return;
    isBusy = true;
    const asked = version;
    const outcome = await ask().then(
      (answer) => [answer, null],
      (error) => [null, error],
    );
    isBusy = false;
    if (asked === version) take(...outcome);
    else if (timer === null) run();
  }

  return (wait = pause) => {
    version += 1;
    clearTimeout(timer);
    timer = setTimeout(run, wait);
  };
}
