// What the page does for the game. `src/game/platform/page.rs` declares each of these.

import { canvas, chooser, cover, showFailure } from "./elements.js";
import { IS_MAC } from "./keys.js";

/** How long a browser is given to start on a download, in milliseconds. */
const DOWNLOAD_TIME = 60_000;

/** @type {AudioContext | undefined} */
let audio;
let isGuarded = false;

window.addEventListener("beforeunload", (event) => {
  if (isGuarded) {
    event.preventDefault();
  }
});

// A browser lets sound begin only in answer to the player.
for (const gesture of ["pointerup", "keydown"]) {
  canvas.addEventListener(gesture, () => {
    audio ??= new AudioContext();
    audio.resume().catch(() => {});
  });
}

/** @param {string} text */
async function copyBySelecting(text) {
  const field = document.body.appendChild(document.createElement("textarea"));
  field.value = text;
  field.select();
  document.execCommand("copy");
  field.remove();
  canvas.focus();
}

// A page that comes over plain HTTP has no `clipboard`.
if (!navigator.clipboard) {
  Object.defineProperty(navigator, "clipboard", { value: { writeText: copyBySelecting } });
}

export const services = {
  isMac: () => IS_MAC,

  opened() {
    cover.hidden = true;
    canvas.focus();
  },

  /** @param {string} message */
  stopped(message) {
    console.error(message);
    isGuarded = false;
    showFailure("Deepworks has stopped on a bug. Reload the page to go on from what was saved.", message);
  },

  /**
   * @param {string} fragment
   * @param {string} title
   */
  showPlace(fragment, title) {
    document.title = title;
    try {
      history.replaceState(null, "", location.pathname + location.search + (fragment && `#${fragment}`));
    } catch {
      // A browser may refuse an address that is very long, and the game goes on without it.
    }
  },

  /** @param {boolean} guarded */
  guardClosing(guarded) {
    isGuarded = guarded;
  },

  /**
   * @param {string} name
   * @param {Uint8Array<ArrayBuffer>} bytes
   */
  download(name, bytes) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
  },

  chooseFile() {
    chooser.value = "";
    chooser.click();
  },

  /**
   * @param {Float32Array<ArrayBuffer>} samples
   * @param {number} sampleRate
   */
  playSound(samples, sampleRate) {
    if (audio?.state !== "running" || samples.length === 0) {
      return;
    }
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(audio, { buffer });
    source.connect(audio.destination);
    source.start();
  },

  /**
   * A timer would do, but a tab in the background gets only one a second.
   * @returns {Promise<void>}
   */
  nextTask() {
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    });
  },
};
