// Downloads. A file is built while the work on the page goes on, under a banner that can cancel it.

import { post, send } from "./api.js";
import { $, banner, button, complain, dialog, h, offerFile } from "./dom.js";
import { state } from "./store.js";
import { hasWord, t } from "./words.js";

const TICK_MS = 1000;

async function download(format) {
  const [name, stopper, begun] = [`download-${format}`, new AbortController(), Date.now()];
  const [job, bar, clock] = [crypto.randomUUID(), h("progress"), h("span", {})];
  function stop() {
    stopper.abort();
    post("cancel", { job }).catch(() => null); // a server that does not answer has a banner of its own
  }
  async function tick() {
    const { stage, done, total } = await post("progress", { job }).catch(() => ({}));
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
    const elapsed = t("elapsed", { n: Math.round((Date.now() - begun) / 1000) });
    clock.textContent = [stage, elapsed].filter(Boolean).join(" · ");
    if (bar.isConnected) setTimeout(tick, TICK_MS);
  }
  banner("error");
  banner(
    name,
    `${format.toUpperCase()}: ${t("building")}`,
    bar,
    clock,
    button(t("cancel"), stop, { name: `cancel:${format}` }),
  );
  setTimeout(tick, TICK_MS);
  try {
    const response = await send("download", { data: state.data, format, job }, stopper.signal);
    const [, file] = response.headers.get("Content-Disposition").split("''");
    offerFile(await response.blob(), decodeURIComponent(file));
  } catch (error) {
    if (!stopper.signal.aborted) complain({ message: `${t("notBuilt")} ${error.message}` });
  } finally {
    banner(name);
  }
}

export function offerFormats(formats) {
  const choice = (format) => {
    function click() {
      box.close();
      download(format);
    }
    const words = [h("b", {}, format.toUpperCase()), hasWord(`format.${format}`) && t(`format.${format}`)];
    return button(words, click, { name: format, disabled: Boolean($(`#banner-download-${format}`)) });
  };
  const box = dialog(
    t("download").replace("…", ""),
    h("div", { class: "choices" }, formats.map(choice)),
    button(t("close"), () => box.close()),
  );
}
