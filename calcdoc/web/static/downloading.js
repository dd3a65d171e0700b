// Downloads. A file is built while the work on the page goes on, under a banner that can cancel it.

import { send } from "./api.js";
import { $, banner, button, complain, dialog, h, offerFile } from "./dom.js";
import { state } from "./store.js";
import { hasWord, t } from "./words.js";

const TICK_MS = 1000;

async function download(format) {
  const [name, stopper, begun] = [`download-${format}`, new AbortController(), Date.now()];
  const clock = h("span", {});
  const cancel = button(t("cancel"), () => stopper.abort(), { name: `cancel:${format}` });
  banner("error");
  banner(name, `${format.toUpperCase()}: ${t("building")}`, h("progress"), clock, cancel);
  const tick = () => (clock.textContent = t("elapsed", { n: Math.round((Date.now() - begun) / TICK_MS) }));
  const timer = setInterval(tick, TICK_MS);
  try {
    const response = await send("download", { data: state.data, format }, stopper.signal);
    const [, file] = response.headers.get("Content-Disposition").split("''");
    offerFile(await response.blob(), decodeURIComponent(file));
  } catch (error) {
    if (!stopper.signal.aborted) complain({ message: `${t("notBuilt")} ${error.message}` });
  } finally {
    clearInterval(timer);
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
