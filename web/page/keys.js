// Keeps the game's keys from the browser, and leaves the browser all of its others.

/** The game's shortcuts with Ctrl or Command. A paste has to reach the browser, to come back as text. */
const SHORTCUTS = new Set([..."acdefhmxyz/+-=0 ", "enter", "backspace", "delete", "home", "end"]);
/** Full screen, and the developer's tools. */
const BROWSER_KEYS = new Set(["f11", "f12"]);
/** With Alt. Left and Right are left to move through the history, except where they move by words. */
const ALT_KEYS = new Set(["arrowup", "arrowdown", "pagedown"]);

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** @param {KeyboardEvent} event */
function isGames(event) {
  const key = keyName(event);
  if (BROWSER_KEYS.has(key) || (key === "insert" && event.shiftKey)) {
    return false;
  }
  if (event.getModifierState("AltGraph")) {
    return true;
  }
  if (event.ctrlKey || event.metaKey) {
    return SHORTCUTS.has(key) || key.startsWith("arrow");
  }
  return !event.altKey || IS_MAC || ALT_KEYS.has(key);
}

/**
 * In an alphabet other than the Latin, a shortcut goes by the key's place.
 * @param {KeyboardEvent} event
 */
function keyName(event) {
  const isForeign = event.code.startsWith("Key") && /^\P{ASCII}$/u.test(event.key);
  return (isForeign ? event.code.slice("Key".length) : event.key).toLowerCase();
}

/** @param {HTMLCanvasElement} canvas */
export function claimInput(canvas) {
  canvas.addEventListener("keydown", (event) => {
    if (isGames(event)) {
      event.preventDefault();
    }
  });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });
  window.addEventListener("focus", () => canvas.focus());
}
