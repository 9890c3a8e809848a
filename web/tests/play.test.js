// The game in Chromium: playing, boards and links.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { AT } from "./buttons.js";
import { deepworks, newFolder, serveBoard, serveStatic, WEB } from "./desktop.js";
import { FIRST_FILE, FIRST_LEVEL, newBrowser, Player, until } from "./player.js";

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

/**
 * @param {string} home
 * @param {string} server
 * @returns {Promise<string[]>}
 */
async function rowsOn(home, server) {
  /** @type {{ name: string, turns: number }[]} */
  const rows = JSON.parse(await deepworks(home, "board", FIRST_LEVEL, "--server", server, "--json"));
  return rows.map(({ name, turns }) => `${name} ${turns}`);
}

/**
 * Goes online with the server that is in the settings, which are open.
 * @param {Player} player
 */
async function goOnline(player) {
  await player.click(AT.name);
  await player.page.keyboard.type("Urist");
  await player.click(AT.online);
}

/**
 * Counts the sounds that the page plays, which is how a run is heard to be playing.
 * @param {import("playwright-core").BrowserContext} browser
 */
async function listenTo(browser) {
  const heard = { sounds: 0 };
  await browser.exposeFunction("hear", () => heard.sounds++);
  await browser.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function () {
      Reflect.get(globalThis, "hear")();
      start.call(this);
    };
  });
  return heard;
}

test("a solution is typed, passes, survives a reload and is submitted, and another is watched", async (t) => {
  const home = newFolder(t);
  const server = await serveBoard(t, "--web", WEB);
  writeFileSync(join(home, "slow.armok"), "+><>>");
  await deepworks(
    home,
    "submit",
    FIRST_LEVEL,
    join(home, "slow.armok"),
    "--server",
    server,
    "--name",
    "Bomrek",
    "--publish",
  );
  const browser = await newBrowser(t, CLIPBOARD);
  const heard = await listenTo(browser);

  const player = new Player(await browser.newPage());
  await player.page.goto(`${server}/boards/${FIRST_LEVEL}`);
  await player.page.getByRole("link", { name: "Play this level" }).click();
  await player.awaitGame();
  await player.write("+>>");
  await player.page.evaluate(() => Object.assign(globalThis, { isFirstLoad: true }));
  await player.press("F5");
  await player.awaitStored("profile.ron", "turns: 3");
  assert.ok(await player.page.evaluate(() => "isFirstLoad" in globalThis), "F5 reloaded the page");
  await until("a sound", () => heard.sounds > 0);

  await player.reload();
  await player.press("Control+e", "Control+a", "Control+c");
  assert.equal(await player.clipboard(), "+>>");
  assert.deepEqual(await rowsOn(home, server), ["Bomrek 5"]);
  // Going online sends the records that the game has, so this finds the score after the reload.
  await player.click(AT.settings);
  await goOnline(player);
  await until("the submission", async () => (await rowsOn(home, server)).length === 2);
  assert.deepEqual(await rowsOn(home, server), ["Urist 3", "Bomrek 5"]);

  const scores = await player.stored("profile.ron");
  await player.page.goto(`${server}/boards/${FIRST_LEVEL}`);
  await player.page.getByRole("link", { name: "Watch" }).first().click();
  await player.awaitGame();
  await player.press("Control+e", "Control+a", "Control+c");
  assert.equal(await player.clipboard(), "+><>>");
  await player.press("F6");
  assert.equal(await player.stored(FIRST_FILE), "+>>");
  assert.equal(await player.stored("profile.ron"), scores);
});

test("from a plain host the game comes compressed, takes a paste, and reaches a board elsewhere", async (t) => {
  const server = await serveBoard(t);
  const { page, asked } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t, CLIPBOARD), `${page}#level=${FIRST_LEVEL}`);
  assert.ok(asked.some((path) => path.endsWith(".wasm.gz")));

  await player.page.evaluate(() => navigator.clipboard.writeText("# é\r\n+>>"));
  await player.press("Control+e", "Control+a", "Control+v", "F6");
  await player.awaitStored("profile.ron", "turns: 3");
  assert.equal(await player.stored(FIRST_FILE), "# é\n+>>");

  await player.reload();
  await player.click(AT.settings);
  await player.click(AT.server);
  await player.page.keyboard.type(server);
  await goOnline(player);
  const home = newFolder(t);
  await until("the submission", async () => (await rowsOn(home, server)).includes("Urist 3"));
});

test("a run is recorded as a GIF while the page goes on drawing", async (t) => {
  const { page } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t), `${page}#level=${FIRST_LEVEL}`);
  await player.write("+>>");
  // Each of these is a turn that the game gave the browser.
  await player.page.evaluate(() => {
    const services = Reflect.get(globalThis, "deepworksPage");
    const { nextTask } = services;
    services.turns = 0;
    services.nextTask = () => {
      services.turns++;
      return nextTask();
    };
  });
  const gif = readFileSync(await player.download(AT.record));
  assert.equal(gif.subarray(0, "GIF89a".length).toString(), "GIF89a");
  assert.ok((await player.page.evaluate(() => Reflect.get(globalThis, "deepworksPage").turns)) > 1);
});

test("Share copies a link, which the desktop imports", async (t) => {
  const { page } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t, CLIPBOARD), `${page}#level=${FIRST_LEVEL}`);
  await player.write("+>>");
  await player.press("F6");
  await player.awaitStored("profile.ron", "turns: 3");
  await player.settle();
  for (const button of [AT.boardOfResult, AT.shareMyBest, AT.copyLink]) {
    await player.click(button);
  }
  const link = await player.clipboard();
  assert.ok(link.startsWith(`${page}#deepworks1:`), link);
  assert.match(await deepworks(newFolder(t), "import", link), /3 turns/);
});

test("on a phone a link plays its run untouched, and the picture follows the screen", async (t) => {
  const home = newFolder(t);
  writeFileSync(join(home, "long.armok"), `+${"><".repeat(40)}>>`);
  const code = await deepworks(home, "export", FIRST_LEVEL, join(home, "long.armok"));
  const phone = { viewport: { width: 390, height: 700 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };
  const browser = await newBrowser(t, phone);
  const { page } = await serveStatic(t);
  const player = new Player(await browser.newPage());
  const cues = { count: 0 };
  await player.page.exposeFunction("cue", () => cues.count++);
  await player.page.goto(`${page}#${encodeURIComponent(code.trim())}`);
  await player.page.waitForFunction(() => "deepworksPage" in globalThis);
  await player.page.evaluate(() => {
    Reflect.get(globalThis, "deepworksPage").playSound = () => Reflect.get(globalThis, "cue")();
  });
  await player.awaitGame();
  await until("the dwarf's death", () => cues.count > 0);
  assert.equal(await player.stored(FIRST_FILE), "");
  assert.equal(await player.stored("profile.ron"), "");

  const width = () => player.page.locator("#game").getAttribute("width");
  assert.equal(await width(), "780");
  await player.page.setViewportSize({ width: 700, height: 390 });
  await until("the canvas to turn", async () => (await width()) === "1400");
});

test("a browser without WebGL2 is told so", async (t) => {
  const { page, asked } = await serveStatic(t);
  const tab = await (await newBrowser(t, {}, ["--disable-webgl2"])).newPage();
  await tab.goto(page);
  await tab.getByText("Deepworks needs WebGL2").waitFor();
  assert.ok(!asked.some((path) => path.includes(".wasm")));
});

test("a server's own level is downloaded by its link, passed, and scored there", async (t) => {
  const id = "club/three-steps";
  const levels = newFolder(t);
  const level = `Level(version: 2, id: "${id}", title: "Three Steps", brief: "Stand on tile 3.",
    parts: [(language: Armok(goals: [Reach(3)]))], output: Ignored, turn_limit: 50)`;
  writeFileSync(join(levels, "steps.ron"), level);
  const server = await serveBoard(t, "--web", WEB, "--levels", levels);
  const player = await Player.open(await newBrowser(t), `${server}/play/#level=${id}`);
  await player.settle();
  await player.write("+>>");
  await player.press("F6");
  await player.awaitStored("profile.ron", id);

  await player.reload();
  await player.click(AT.settings);
  await goOnline(player);
  const home = newFolder(t);
  const board = () => deepworks(home, "board", id, "--server", server, "--json");
  await until("the submission", async () => (await board()).includes("Urist"));
});
