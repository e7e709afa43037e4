/** A relative error this small is rounding, or a fit stopped just short of it. */
export const isExact = (error: number): boolean => error < 1e-6;
