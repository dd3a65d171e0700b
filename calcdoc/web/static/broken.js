// A project file that cannot be read, as after a slip in a text editor.

import { banner, button } from "./dom.js";
import { state } from "./store.js";
import { t } from "./words.js";

/** `why` is by language, or null once the file is sound. `actions` are the ways on with the page's unsaved work. */
export function showBroken(why, hasWork, ...actions) {
  const words = why && `${why[state.lang]}\n${t(hasWork ? "brokenWithWork" : "broken")}`;
  const versions = button(t("versions"), () => document.querySelector("#versions").click());
  banner("broken", words, hasWork && actions, versions);
}
