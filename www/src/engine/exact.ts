/** A fit with a relative error below this counts as exact. */
export const isExact = (error: number): boolean => error < 1e-6;
