// The build that a browser gets, where `usize` has 32 bits, judges as the desktop does.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { deepworks, newFolder, WEB } from "./desktop.js";
import { solutionsIn } from "./solutions.js";

/** @param {string} extension */
function built(extension) {
  const name = readdirSync(WEB).find((it) => it.startsWith("deepworks-") && it.endsWith(extension));
  return readFileSync(join(WEB, name ?? `deepworks${extension}`));
}

/** @type {typeof import("../page/deepworks.js")} */
const game = await import(`data:text/javascript;base64,${built(".js").toString("base64")}`);
await game.default({ module_or_path: built(".wasm") });

for (const folder of ["solutions", "unfair"]) {
  test(`everything in tests/${folder} has the desktop's verdict and score`, async (t) => {
    const home = newFolder(t);
    /** @type {{ id: string, rules: string }[]} */
    const levels = JSON.parse(await deepworks(home, "levels", "--json"));
    const solutions = solutionsIn(folder);
    assert.ok(solutions.length > 0);
    for (const { level, files } of solutions) {
      const { score, failure } = JSON.parse(await deepworks(home, "verify", level, ...files, "--json"));
      const names = files.map((file) => basename(file));
      const texts = files.map((file) => readFileSync(file, "utf8"));
      const verdict = JSON.parse(game.verdict(level, names, texts));
      const expected = {
        rules: levels.find(({ id }) => id === level)?.rules,
        score: score && { turns: score.turns, size: score.size, workers: score.workers },
        failure: failure && { kind: failure.kind, message: failure.message, turn: failure.turn },
      };
      assert.deepEqual(verdict, expected, files[0]);
    }
    t.diagnostic(`${solutions.length} solutions`);
  });
}
