// The page's own elements, and the cover that is over the game until it opens.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no #${id}.`);
  }
  return found;
}

export const canvas = element("game", HTMLCanvasElement);
export const chooser = element("chooser", HTMLInputElement);
export const cover = element("cover", HTMLElement);
export const progress = element("progress", HTMLProgressElement);

element("stuck", HTMLElement).remove();

/**
 * Says why the game cannot go on. The first reason stays, as any others follow from it.
 * @param {string} message
 * @param {string} [detail]
 */
export function showFailure(message, detail = "") {
  if (progress.hidden) {
    return;
  }
  progress.hidden = true;
  cover.hidden = false;
  canvas.hidden = true;
  element("message", HTMLElement).textContent = message;
  const details = element("detail", HTMLElement);
  details.textContent = detail;
  details.hidden = detail === "";
}
