/**
 * The oldest browsers that have all that the site uses. Chrome is held back by `color-mix()`, Firefox
 * by `:has()`, and Safari by WebAssembly SIMD. The build lowers newer syntax to these, and
 * `tsconfig.json` allows no built-in that is newer than they are.
 */
export const OLDEST_BROWSERS = ["Chrome 111", "Firefox 121", "Safari 16.4"];
