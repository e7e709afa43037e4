import type { FilesApi } from "./files.worker";
import FilesWorker from "./files.worker?worker";
import { createPool } from "./pool";

/** Lends `job` a worker with the full build, file formats included, which loads on first use. */
export const withFiles = createPool<FilesApi>(() => new FilesWorker());
