// Where the game's buttons are at 1280 by 720: in the workbench's header, then in Settings.

export const AT = /** @type {const} */ ({
  record: [1190, 19],
  settings: [1258, 19],
  name: [640, 420],
  server: [640, 446],
  online: [440, 470],
  exportEverything: [450, 560],
  openFile: [590, 560],
});
