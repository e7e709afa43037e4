// The files worker's side of the Rank lab.
export {};
