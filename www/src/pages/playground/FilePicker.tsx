import { useState } from "preact/hooks";
import { useTask } from "../../state/task";
import { openCube, ownCube } from "./cubes";

/** A file that cannot be read is refused here, and the one before it stays open. */
export function FilePicker() {
  const [file, setFile] = useState<File>();
  const { error, pending } = useTask(
    file && (async (signal) => ownCube.set(await openCube(file, signal))),
    [file],
  );
  return (
    <div>
      <label class="button picker">
        {pending ? "Reading…" : "Open a .npy file"}
        <input
          class="unseen"
          type="file"
          accept=".npy"
          onChange={({ currentTarget }) => {
            setFile(currentTarget.files?.[0]);
            currentTarget.value = ""; // So that the same file, once mended, can be chosen again.
          }}
        />
      </label>
      {error && (
        <p class="refusal" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}
