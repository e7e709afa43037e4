import { packageIsBuilt } from "./building";
import type { FilesApi } from "./files.worker";
import FilesWorker from "./files.worker?worker";
import { createPool } from "./pool";

const lend = createPool<FilesApi>(() => new FilesWorker());

/** Lends `job` a worker with the full build, file formats included, which loads on first use. */
export const withFiles: typeof lend =
  import.meta.env.MODE === "early"
    ? (job, signal) => packageIsBuilt().then(() => lend(job, signal))
    : lend;
