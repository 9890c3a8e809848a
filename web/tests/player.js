// A player in Debian's Chromium. The game is a picture, so what it did is read from storage and the address.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

/** @import { TestContext } from "node:test" */
/** @import { BrowserContext, BrowserContextOptions, Page } from "playwright-core" */

/** It is only there to end a test that has failed, in milliseconds. */
const PATIENCE = 240_000;
const PAUSE = 200;
/** The frames that the game takes to act on an input and to lay itself out again. */
const SETTLING_FRAMES = 5;
const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-quic",
];

export const FIRST_LEVEL = "armok/first-steps";
export const FIRST_FILE = `solutions/${FIRST_LEVEL}/solution.armok`;

/**
 * A browser that has never seen the game. An error on any of its pages fails the test.
 * @param {TestContext} test
 * @param {BrowserContextOptions} [options]
 * @param {string[]} [flags]
 */
export async function newBrowser(test, options = {}, flags = []) {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: [...FLAGS, ...flags] });
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  /** @type {string[]} */
  const errors = [];
  context.on("weberror", (error) => errors.push(String(error.error())));
  test.after(async () => {
    await browser.close();
    assert.deepEqual(errors, []);
  });
  return context;
}

/**
 * @param {string} what
 * @param {() => Promise<unknown> | unknown} isSo
 */
export async function until(what, isSo) {
  const start = Date.now();
  while (!(await isSo())) {
    assert.ok(Date.now() - start < PATIENCE, `waited in vain for ${what}`);
    await sleep(PAUSE);
  }
}

export class Player {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {BrowserContext} browser
   * @param {string} address
   */
  static async open(browser, address) {
    const player = new Player(await browser.newPage());
    await player.page.goto(address);
    await player.awaitGame();
    return player;
  }

  async awaitGame() {
    await this.page.locator("#progress").waitFor({ state: "hidden" });
    assert.ok(await this.page.locator("#cover").isHidden(), await this.page.locator("#cover").innerText());
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.awaitGame();
  }

  async settle() {
    for (let frame = 0; frame < SETTLING_FRAMES; frame++) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
      await sleep(PAUSE / 4);
    }
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  /** @param {readonly [number, number]} at */
  async click([x, y]) {
    await this.page.mouse.move(x, y);
    await this.settle();
    await this.page.mouse.click(x, y);
    await this.settle();
  }

  /**
   * Types over all that the editor has.
   * @param {string} text
   */
  async write(text) {
    await this.press("Control+e", "Control+a");
    await this.page.keyboard.type(text);
    await this.settle();
  }

  /** @param {string} path */
  async stored(path) {
    return (await this.page.evaluate((key) => localStorage.getItem(key), `deepworks/${path}`)) ?? "";
  }

  /**
   * @param {string} path
   * @param {string} text
   */
  awaitStored(path, text) {
    return until(`${text} in ${path}`, async () => (await this.stored(path)).includes(text));
  }

  /** @param {readonly [number, number]} button */
  async download(button) {
    const started = this.page.waitForEvent("download");
    await this.click(button);
    return (await started).path();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
