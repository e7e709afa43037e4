import { serveSite } from "../../tools/serve.js";

/** Serves the site until the tests end. Their processes inherit its address. */
export default async function setUp() {
  const { address, close } = await serveSite();
  process.env.BLOCKTERM_SITE = address;
  return close;
}
