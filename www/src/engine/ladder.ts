// The files worker's side of exploring a ladder of models.
export {};
