// Where the game's buttons are at 1280 by 720: in the workbench's header, then in Settings.

export const AT = /** @type {const} */ ({
  record: [1183, 19],
  settings: [1255, 19],
  name: [650, 405],
  server: [650, 432],
  online: [397, 458],
  exportEverything: [470, 548],
  openFile: [600, 548],
});
