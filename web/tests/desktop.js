// The desktop's program, and the hosts that the tests serve the game from.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { createInterface } from "node:readline";

/** @import { TestContext } from "node:test" */

/** @param {string} name */
function setting(name) {
  const value = process.env[name];
  if (!value) {
    throw new Error(`${name} is not set. Run these tests with scripts/test-web.`);
  }
  return value;
}

export const WEB = setting("DEEPWORKS_WEB");
const PROGRAM = setting("DEEPWORKS");

/**
 * It is removed when the test ends.
 * @param {TestContext} test
 */
export function newFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), "deepworks-"));
  test.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * What the command prints. One that cannot use its input is an error.
 * @param {string} home
 * @param {string[]} args
 * @returns {Promise<string>}
 */
export function deepworks(home, ...args) {
  return new Promise((resolve, reject) => {
    const options = { env: { ...process.env, DEEPWORKS_HOME: home }, maxBuffer: Infinity };
    execFile(PROGRAM, args, options, (error, out) => (error && error.code !== 1 ? reject(error) : resolve(out)));
  });
}

/**
 * Starts `deepworks serve`, and gives its address.
 * @param {TestContext} test
 * @param {string[]} args
 * @returns {Promise<string>}
 */
export async function serveBoard(test, ...args) {
  const server = spawn(PROGRAM, ["serve", "--listen", "127.0.0.1:0", ...args], {
    env: { ...process.env, DEEPWORKS_HOME: newFolder(test) },
    stdio: ["ignore", "pipe", "ignore"],
  });
  test.after(() => server.kill());
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/http:\/\/127\.0\.0\.1:\d+/);
    if (address) {
      return address[0];
    }
  }
  throw new Error("The server did not start.");
}

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * The plainest of hosts: it compresses nothing, knows no type for wasm, and has the game deep down.
 * @param {TestContext} test
 * @returns {Promise<{ page: string, asked: string[] }>}
 */
export async function serveStatic(test) {
  const folder = "/some/where/";
  /** @type {string[]} */
  const asked = [];
  const server = createServer(async ({ url = "" }, response) => {
    asked.push(url);
    const name = url === folder ? "index.html" : basename(url);
    const file = url.startsWith(folder) ? await readFile(join(WEB, name)).catch(() => null) : null;
    response.writeHead(file ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => server.close().closeAllConnections());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { page: `http://127.0.0.1:${port}${folder}`, asked };
}
