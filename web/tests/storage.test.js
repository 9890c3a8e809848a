// The player's data in Chromium: tabs, storage that refuses, and archives.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { AT } from "./buttons.js";
import { deepworks, newFolder, serveStatic } from "./desktop.js";
import { FIRST_FILE, FIRST_LEVEL, newBrowser, Player } from "./player.js";

test("two tabs keep each other's work, and a closed one loses nothing", async (t) => {
  const { page } = await serveStatic(t);
  const browser = await newBrowser(t);
  const first = await Player.open(browser, `${page}#level=${FIRST_LEVEL}`);
  const second = await Player.open(browser, `${page}#level=${FIRST_LEVEL}`);
  await first.page.bringToFront();
  await first.write("+><>>");
  await first.press("F3", "F6");
  await first.awaitStored("profile.ron", "turns: 5");
  await first.page.close();

  await second.page.bringToFront();
  await second.press("Control+e", "Control+End", "Backspace", "Backspace", "Backspace", ">", "F6");
  await second.awaitStored("profile.ron", "turns: 3");
  await second.page.goto(`${page}#level=sandbox/orcish`);
  await second.awaitStored("settings.ron", "sandbox/orcish");
  assert.equal(await second.stored(FIRST_FILE), "+>>");
  assert.match(await second.stored("profile.ron"), /turns: 5/);
  assert.match(await second.stored("settings.ron"), /speed armok/);
});

/** @type {Record<string, () => void>} */
const REFUSALS = {
  full: () => {
    for (let size = 2 ** 23, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(String(key++), "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  },
  forbidden: () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied.", "SecurityError");
      },
    });
  },
};

for (const [name, refuse] of Object.entries(REFUSALS)) {
  test(`storage that is ${name} loses no text or score: closing asks first, and the archive has them`, async (t) => {
    const { page } = await serveStatic(t);
    const browser = await newBrowser(t);
    await browser.addInitScript(refuse);
    const player = await Player.open(browser, `${page}#level=${FIRST_LEVEL}`);
    await player.write("+>>");
    // The result and then the story are put away.
    await player.press("F6", "Escape", "Escape");
    await player.click(AT.settings);
    const archive = await player.download(AT.exportEverything);

    const home = newFolder(t);
    await deepworks(home, "import", archive);
    assert.equal(readFileSync(join(home, FIRST_FILE), "utf8"), "+>>");
    assert.equal(JSON.parse(await deepworks(home, "board", FIRST_LEVEL, "--json"))[0].turns, 3);

    const asked = player.page.waitForEvent("dialog");
    await player.page.close({ runBeforeUnload: true });
    assert.equal((await asked).type(), "beforeunload");
  });
}

test("the desktop's archive is merged with what the browser has", async (t) => {
  const home = newFolder(t);
  const files = { [FIRST_FILE]: "+<", "settings.ron": '(version: 1, data: (name: "Urist"))' };
  writeFileSync(join(home, "seed.json"), JSON.stringify({ format: "deepworks-archive", version: 1, files }));
  await deepworks(home, "import", join(home, "seed.json"));
  const archive = join(newFolder(t), "all.json");
  await deepworks(home, "export", "--all", "-o", archive);

  const { page } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t), `${page}#level=${FIRST_LEVEL}`);
  await player.write("+>");
  await player.click(AT.settings);
  const chooser = player.page.waitForEvent("filechooser");
  await player.click(AT.openFile);
  await (await chooser).setFiles(archive);
  await player.awaitStored(FIRST_FILE.replace("solution.", "solution (imported)."), "+<");
  await player.awaitStored("settings.ron", "Urist");
  assert.equal(await player.stored(FIRST_FILE), "+>");
});

test("a program that is dropped on the page becomes a new solution", async (t) => {
  const { page } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t), `${page}#level=${FIRST_LEVEL}`);
  await player.write("+>");
  const dataTransfer = await player.page.evaluateHandle(() => {
    const dragged = new DataTransfer();
    dragged.items.add(new File(["+>>"], "gift.armok"));
    return dragged;
  });
  await player.page.dispatchEvent("#game", "drop", { dataTransfer });
  await player.awaitStored(FIRST_FILE.replace("solution.", "gift."), "+>>");
  await player.awaitStored(FIRST_FILE, "+>");
  assert.equal(await player.stored(FIRST_FILE), "+>");
});
