// The solutions that are stored with the Rust tests.

import { readdirSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import { fileURLToPath } from "node:url";

const TESTS = fileURLToPath(new URL("../../tests", import.meta.url));

/** @param {string} folder */
function inside(folder) {
  return readdirSync(folder).map((name) => join(folder, name));
}

/**
 * Each is a file, or a folder of them, in `tests/FOLDER/chapter/level`.
 * @param {string} folder
 */
export function solutionsIn(folder) {
  return inside(join(TESTS, folder)).flatMap((chapter) =>
    inside(chapter).flatMap((level) =>
      inside(level).map((path) => ({
        level: `${basename(chapter)}/${basename(level)}`,
        name: parse(path).name,
        files: statSync(path).isDirectory() ? inside(path) : [path],
      })),
    ),
  );
}
