import { FileButton } from "../../../controls/FileButton";
import { OFFLINE } from "../../../state/edition";
import { EXAMPLES } from "../examples/examples";
import type { Opener } from "../opener";
import { type Origin, type StepName, stepLink } from "../origin";
import "./welcome.css";

const FORMATS = {
  NumPy: ".npy and .npz",
  MATLAB: ".mat, versions 5 to 7.3",
  ENVI: "a .hdr together with its data",
  "Sparse lists": ".tns",
  "Text tables": "a matrix, signals, or rows of i, j, k, value",
  "Several matrices": "stacked as slices, by file name",
};

const HEADINGS: Record<StepName, string> = {
  "": "What is your own tensor made of?",
  fit: "Open a tensor to decompose",
  denoise: "Open a hyperspectral cube to de-noise",
  saved: "Open a result that you saved",
};

/** What every step shows until there is something to work on. */
export function Welcome({ opener, step }: { opener: Opener; step: StepName }) {
  const examples = Object.entries(EXAMPLES).filter(([name]) => !OFFLINE || name !== "pines");
  // An array with four axes needs a choice first, so only the cube goes straight to a later step.
  const start = (name: string) =>
    stepLink(name === "pines" && step !== "saved" ? step : "", name as Origin);
  return (
    <div class="welcome">
      <h1>{HEADINGS[step]}</h1>
      <p>Find its blocks and their ranks, take the noise out of it, and save the result.</p>
      <div class="drop-zone">
        <strong>Drop files anywhere on this page</strong>
        <FileButton primary onChoose={opener.choose}>
          Open files
        </FileButton>
        <p>Files never leave your browser: they are read and fitted on this device.</p>
        <dl>
          {Object.entries(FORMATS).map(([name, about]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{about}</dd>
            </div>
          ))}
        </dl>
      </div>
      <h2>Or try an example</h2>
      <div class="examples">
        {examples.map(([name, { title, about }]) => (
          <a key={name} class="card" href={start(name)}>
            <strong>{title}</strong> {about}
          </a>
        ))}
      </div>
    </div>
  );
}
