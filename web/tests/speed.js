// How fast the game verifies in Chromium, and how long it holds the page's thread. `scripts/test-web speed` runs it.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { AT } from "./buttons.js";
import { deepworks, newFolder, serveStatic, WEB } from "./desktop.js";
import { newBrowser, Player } from "./player.js";
import { solutionsIn } from "./solutions.js";

const SLOWEST_LEVEL = "orcish/millstones";

/** @param {string} id */
function bestSolution(id) {
  const best = solutionsIn("solutions").find(({ level, name }) => level === id && name === "best");
  return best?.files ?? [];
}

/** @param {number[]} numbers */
function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? Number.NaN;
}

test("verifying each generated level's best solution", async (t) => {
  const home = newFolder(t);
  const { page } = await serveStatic(t);
  const player = await Player.open(await newBrowser(t), page);
  const script = page + readdirSync(WEB).find((name) => /^deepworks-.*\.js$/.test(name));
  /** @type {{ id: string, fresh_cases: number }[]} */
  const levels = JSON.parse(await deepworks(home, "levels", "--json"));
  const times = [];
  for (const { id } of levels.filter((level) => level.fresh_cases > 0)) {
    const files = bestSolution(id);
    const names = files.map((file) => basename(file));
    const texts = files.map((file) => readFileSync(file, "utf8"));
    const time = await player.page.evaluate(
      async ({ script, id, names, texts }) => {
        const game = await import(script);
        const start = performance.now();
        game.verdict(id, names, texts);
        return performance.now() - start;
      },
      { script, id, names, texts },
    );
    times.push(time);
  }
  t.diagnostic(`median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`);
});

/**
 * The longest that a timer had to wait while `work` was done, in milliseconds.
 * @param {Player} player
 * @param {() => Promise<unknown>} work
 */
async function longestWait(player, work) {
  const watch = await player.page.evaluateHandle(() => {
    const watch = { last: performance.now(), longest: 0, timer: 0 };
    watch.timer = window.setInterval(() => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
    });
    return watch;
  });
  await work();
  return watch.evaluate(({ timer, longest }) => {
    window.clearInterval(timer);
    return Math.round(longest);
  });
}

test("the longest that the page is held", async (t) => {
  const { page } = await serveStatic(t);
  const browser = await newBrowser(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const player = await Player.open(browser, `${page}#level=${SLOWEST_LEVEL}`);
  const [file = ""] = bestSolution(SLOWEST_LEVEL);
  await player.page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(file, "utf8"));
  await player.press("Escape", "Control+e", "Control+a", "Control+v");

  t.diagnostic(`while stepping: ${await longestWait(player, () => player.press("F8", "F8", "F8"))} ms`);
  t.diagnostic(`while recording: ${await longestWait(player, () => player.download(AT.record))} ms`);
  await player.press("Escape");
  const verify = async () => {
    await player.press("F6");
    await player.awaitStored("profile.ron", SLOWEST_LEVEL);
  };
  t.diagnostic(`while verifying: ${await longestWait(player, verify)} ms`);
});
