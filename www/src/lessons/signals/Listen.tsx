import { max } from "d3-array";
import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../../controls/Icon";
import { RATE } from "./bells";

/** A share of full volume. It is low because pure tones are piercing. */
const VOLUME = 0.3;

let speaker: AudioContext | undefined;
let sounding: AudioBufferSourceNode | undefined;

/** Plays one sound at a time, each equally loud at its peak. */
function play(sound: Float64Array, onEnd: () => void): AudioBufferSourceNode {
  // A browser lets sound begin only from a press, so the speaker is not made before one.
  speaker ??= new AudioContext();
  speaker.resume();
  sounding?.stop();
  const peak = max(sound, Math.abs) || 1;
  const buffer = new AudioBuffer({ length: sound.length, sampleRate: RATE });
  buffer.copyToChannel(
    Float32Array.from(sound, (value) => (VOLUME * value) / peak),
    0,
  );
  sounding = new AudioBufferSourceNode(speaker, { buffer });
  sounding.addEventListener("ended", onEnd);
  sounding.connect(speaker.destination);
  sounding.start();
  return sounding;
}

export function Listen({ name, sound }: { name: string; sound: Float64Array }) {
  const [playing, setPlaying] = useState<AudioBufferSourceNode>();
  useEffect(() => () => playing?.stop(), [playing, sound]);
  if (!globalThis.AudioContext) return null;
  const start = () => {
    const source = play(sound, () => setPlaying((now) => (now === source ? undefined : now)));
    setPlaying(source);
  };
  return (
    <IconButton
      primary
      icon={playing ? "pause" : "play"}
      label={`${playing ? "Stop" : "Play"} ${name}`}
      onClick={playing ? () => setPlaying(undefined) : start}
    />
  );
}
