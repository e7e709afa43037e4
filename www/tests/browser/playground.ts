import { expect, type Page } from "@playwright/test";

export const TINY = "#/playground?v=1&shape=12,10,8&ranks=3,2&snr=25";

/** Takes minutes, so that a test is sure to catch it under way. */
export const LONG_RUN =
  "#/playground?v=1&shape=60,60,40&ranks=4,2&method=als&blocks=30&sweeps=2000&tolerance=1e-10";

export const underWay = (page: Page) => expect(page.getByText(/sweep \d+ of \d+…/)).toBeVisible();

export const verdict = (page: Page) => page.getByRole("status");

/** The error chart in words, which pins down the whole course of a run. */
export const course = (page: Page) =>
  page.getByRole("img", { name: /^NMSE by/ }).getAttribute("aria-label");

export async function type(page: Page, label: string, text: string): Promise<void> {
  const box = page.getByRole("textbox", { name: label, exact: true });
  await box.fill(text);
  await box.press("Enter");
}

/** A .npy file of 64-bit floats, to hand to a file input. */
export function npyFile(name: string, shape: number[], values: number[]) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(0x75)}\n`, "latin1");
  const buffer = Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)]);
  return { name, mimeType: "application/octet-stream", buffer };
}
