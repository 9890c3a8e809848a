// Where the game's buttons are at 1280 by 720: in the workbench's header, in Settings, on a result and in Boards.

export const AT = /** @type {const} */ ({
  record: [1183, 19],
  settings: [1255, 19],
  name: [650, 405],
  server: [650, 432],
  online: [397, 458],
  exportEverything: [470, 548],
  openFile: [600, 548],
  boardOfResult: [440, 557],
  shareMyBest: [916, 417],
  copyLink: [900, 472],
});
