//! What the page does for the game. `web/page.js` has the other side of each of these.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = deepworksPage)]
extern "C" {
    #[wasm_bindgen(js_name = isMac)]
    pub fn is_mac() -> bool;

    /// Takes the loading bar away.
    pub fn opened();

    /// Tells the player that the game has stopped on a bug.
    pub fn stopped(message: &str);

    /// Sets what follows `#` in the page's address, and the page's title.
    #[wasm_bindgen(js_name = showPlace)]
    pub fn show_place(fragment: &str, title: &str);

    /// Whether the browser is to ask before the page is closed.
    #[wasm_bindgen(js_name = guardClosing)]
    pub fn guard_closing(is_guarded: bool);

    pub fn download(name: &str, bytes: &[u8]);

    #[wasm_bindgen(js_name = chooseFile)]
    pub fn choose_file();

    #[wasm_bindgen(js_name = playSound)]
    pub fn play_sound(samples: &[f32], rate: u32);

    /// Resolves once the browser has had its turn to draw and to take input.
    #[wasm_bindgen(js_name = nextTask)]
    pub fn next_task() -> js_sys::Promise;
}
