// Fetches the game's code, compressed whatever the host, and moves the loading bar.

import { progress } from "./elements.js";

const WASM = new URL("./deepworks.wasm", import.meta.url);

/**
 * @param {URL | string} url
 * @returns {Promise<Response>}
 */
async function fetchFound(url) {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url} gave HTTP ${response.status}.`);
  }
  return response;
}

/** @param {Response} response */
function isCompressed(response) {
  return response.headers.has("content-encoding");
}

/**
 * A host that does not compress has the compressed file too, which the page then unpacks.
 * @returns {Promise<Response>}
 */
async function fetchSmallest() {
  const plain = await fetchFound(WASM);
  if (isCompressed(plain) || !("DecompressionStream" in globalThis)) {
    return plain;
  }
  await plain.body?.cancel();
  const packed = await fetchFound(`${WASM}.gz`).catch(() => null);
  if (!packed?.body) {
    return fetchFound(WASM);
  }
  const body = isCompressed(packed) ? packed.body : packed.body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(body, { headers: { "content-type": "application/wasm" } });
}

/** @param {Response} response */
async function follow(response) {
  const reader = response.body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    progress.value += read.value.length;
  }
}

/** @returns {Promise<Response>} */
export async function fetchGame() {
  const response = await fetchSmallest();
  // Whoever reads the response itself meets the same failure.
  follow(response.clone()).catch(() => {});
  return response;
}

/**
 * The address of the board that this host offers, if any.
 * @returns {Promise<string | undefined>}
 */
export async function fetchBoard() {
  try {
    /** @type {{ server?: unknown }} */
    const { server } = await (await fetchFound("board.json")).json();
    return typeof server === "string" ? new URL(server, location.href).href.replace(/\/$/, "") : undefined;
  } catch {
    return undefined;
  }
}
