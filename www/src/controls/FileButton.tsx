interface FileButtonProps {
  onChoose(files: File[]): void;
  /** Left out, any number of files of any kind may be chosen. */
  only?: string;
  primary?: boolean;
  children: string;
}

export function FileButton({ onChoose, only, primary, children }: FileButtonProps) {
  return (
    <label class={primary ? "button primary file-button" : "button file-button"}>
      {children}
      <input
        class="unseen"
        type="file"
        accept={only}
        multiple={!only}
        onChange={({ currentTarget }) => {
          onChoose([...(currentTarget.files ?? [])]);
          currentTarget.value = ""; // So that the same file, once mended, can be chosen again.
        }}
      />
    </label>
  );
}
