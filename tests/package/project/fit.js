// The same file runs in Node and in the page.
import init, { fit, generate, score } from "blockterm";

await init();
const { tensor, truth } = generate({ shape: [14, 12, 9], ranks: [3, 2], snrDb: 30, seed: 1 });
const found = fit(tensor);
if (!score(truth, found.blocks).exact) throw new Error(`Wrong ranks: ${found.ranks}`);
console.log(`Found ranks ${found.ranks}`);
