import type { Opener } from "./cubes";

export function FilePicker({ opener }: { opener: Opener }) {
  return (
    <label class="button primary picker">
      {opener.pending ? "Reading…" : "Open a .npy file"}
      <input
        class="unseen"
        type="file"
        accept=".npy"
        onChange={({ currentTarget }) => {
          opener.open(currentTarget.files?.[0]);
          currentTarget.value = ""; // So that the same file, once mended, can be chosen again.
        }}
      />
    </label>
  );
}
