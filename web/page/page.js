// Loads the game, and passes on to it what happens to the page.

import init, * as game from "./deepworks.js";
import { fetchBoard, fetchGame } from "./download.js";
import { canvas, chooser, cover, showFailure } from "./elements.js";
import { claimInput } from "./keys.js";
import { services } from "./services.js";

/** One more byte than the game takes in a file, so that it can say that a file is too large. */
const MOST_BYTES = 64 * 1024 * 1024 + 1;
/** The pixels by which rounding can change a width. */
const ROUNDING = 2;

function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

/**
 * A browser that only pretends to a dense screen, as its developer's tools do, miscounts the canvas's
 * pixels. Without that count the game works them out from the density, as it does in Safari.
 * @returns {Promise<void>}
 */
function dropFalsePixelCount() {
  return new Promise((resolve) => {
    const observer = new ResizeObserver(([entry]) => {
      observer.disconnect();
      const counted = entry?.devicePixelContentBoxSize?.[0]?.inlineSize;
      if (entry && counted && Math.abs(counted - entry.contentRect.width * devicePixelRatio) > ROUNDING) {
        Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
      }
      resolve();
    });
    observer.observe(cover);
  });
}

function followAddress() {
  const fragment = location.hash.slice(1);
  try {
    game.followLink(decodeURIComponent(fragment));
  } catch {
    game.followLink(fragment);
  }
}

/** @param {FileList | null | undefined} files */
async function giveFiles(files) {
  for (const file of [...(files ?? [])]) {
    // A folder cannot be read, and comes to the game as an empty file.
    const bytes = await file
      .slice(0, MOST_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    game.giveFile(file.name, new Uint8Array(bytes));
  }
}

function listen() {
  claimInput(canvas);
  window.addEventListener("hashchange", followAddress);
  window.addEventListener("storage", (event) => event.key && game.storageChanged(event.key));
  document.addEventListener("paste", (event) => game.paste(event.clipboardData?.getData("text/plain") ?? ""));
  chooser.addEventListener("change", () => giveFiles(chooser.files));
  window.addEventListener("dragover", (event) => event.preventDefault());
  window.addEventListener("drop", (event) => {
    event.preventDefault();
    giveFiles(event.dataTransfer?.files);
  });
  canvas.addEventListener("webglcontextlost", () => {
    showFailure("The browser has taken the graphics card away from this page. Reload it to go on.");
  });
}

async function start() {
  if (!("WebAssembly" in globalThis)) {
    return showFailure("Deepworks needs WebAssembly, which this browser lacks or has turned off.");
  }
  if (!hasWebGl2()) {
    return showFailure(
      "Deepworks needs WebGL2, which this browser lacks or has turned off. " +
        "Turn on its hardware acceleration, or try another browser.",
    );
  }
  Object.assign(globalThis, { deepworksPage: services });
  const [board] = await Promise.all([fetchBoard(), init({ module_or_path: fetchGame() }), dropFalsePixelCount()]);
  listen();
  followAddress();
  game.play(location.origin + location.pathname, board);
}

start().catch((error) => showFailure("Deepworks could not be loaded. Reload the page to try again.", String(error)));
