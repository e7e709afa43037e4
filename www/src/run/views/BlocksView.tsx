import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { ColourBar } from "../../charts/ColourBar";
import { type Domain, type Palette, valuesOf } from "../../charts/colours";
import { Figure } from "../../charts/Figure";
import { Profile } from "../../charts/Profile";
import { blockColour } from "../../charts/theme";
import { Cube } from "../../cube/Cube";
import { isSmall } from "../../cube/entries";
import { type Turn, useTurn, type View } from "../../cube/view";
import type { Picture } from "../../engine/pictures";
import type { Subject } from "../../engine/run";
import {
  dataOf,
  domainAtFront,
  domainOfBlock,
  levelOf,
  paletteOf,
  residualOf,
  type Solid,
  sumOf,
} from "./solids";
import type { Term, Terms } from "./terms";
import "./blocks.css";

/** Blocks past these are only counted. With a truth they keep to one line, so the page holds still. */
const ONE_LINE = 10;
const MAX_SHOWN = 24;
/** More cubes than this on one line are too narrow to fill its height. */
const ROOMY = 7;

const roomFor = ({ truth }: Subject) => (truth ? Math.max(ONE_LINE, truth.length + 1) : MAX_SHOWN);

/** Nearly from the front, where the pictures are. */
const FACING: View = { yaw: 0.42, pitch: 0.27 };

/** How every cube of the equation is looked at. */
interface Look {
  subject: Subject;
  palette: Palette;
  slice: number;
  turn: Turn;
}

interface SolidProps extends Look {
  description: string;
  solid: Solid;
  domain: Domain;
  colour?: string;
  /** Faces are white in both themes, so a colour that suits the page may not suit them. */
  tint?: string;
}

function SolidCube({ subject, palette, slice, solid, colour, tint = colour, ...rest }: SolidProps) {
  const of = useMemo(() => {
    const complex = subject.sample.imag !== undefined;
    const entry = (i: number, j: number, k: number) => levelOf(solid(i, j, k), complex, palette);
    return { shape: subject.shape, entry };
  }, [subject, solid, palette]);
  return (
    <Cube
      {...{ ...rest, of, palette }}
      numbers={false}
      pick={slice > 0 ? [undefined, undefined, slice] : undefined}
      outline={isSmall(subject.shape) ? undefined : colour}
      tint={palette === "phase" ? undefined : tint}
    />
  );
}

interface BlockProps extends Look {
  name: string;
  picture: Picture;
  rank: number;
  colour: string;
  tint?: string;
  children?: ComponentChildren;
}

function BlockCube({ name, picture, rank, children, ...look }: BlockProps) {
  const { subject, palette, colour } = look;
  const drawn = useMemo(() => {
    const solid = sumOf(subject, [picture]);
    return { solid, domain: domainOfBlock(subject, solid, palette) };
  }, [subject, picture, palette]);
  return (
    <li>
      <SolidCube {...look} {...drawn} description={`${name}: its map, of rank ${rank}`} />
      <div class="facts-of-block">
        <p>{children}</p>
        <Profile
          description={`${name}: its strength in each slice`}
          values={valuesOf(picture.profile, palette === "phase")}
          {...{ colour, aspect: 4.5 }}
        />
      </div>
    </li>
  );
}

function Switch<T extends string>(props: {
  of: readonly T[];
  value: T;
  set(value: NoInfer<T>): void;
}) {
  return (
    <div class="switch">
      {props.of.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === props.value}
          onClick={() => props.set(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

const PARTS = ["Magnitude", "Phase"] as const;

interface WholeProps extends Look, Terms {
  holes: boolean;
  children: ComponentChildren;
}

/** The data, the sum of the blocks in the same colours, or their difference. */
function Whole({ terms = [], holes, children, ...look }: WholeProps) {
  const { subject, palette } = look;
  const names = ["Data", holes ? "Holes filled" : "Fit", "Left over"];
  const [chosen, choose] = useState(0);
  const shown = names[chosen] ?? "";
  const data = useMemo(() => {
    const solid = dataOf(subject);
    return { solid, domain: domainAtFront(subject, solid, palette) };
  }, [subject, palette]);
  const drawn = useMemo(() => {
    if (shown === "Data") return data;
    if (shown !== "Left over") return { ...data, solid: sumOf(subject, terms) };
    const solid = residualOf(subject, terms);
    const own = subject.sample.imag ? palette : "signed";
    return { solid, palette: own, domain: domainAtFront(subject, solid, own) };
  }, [data, shown, terms]);
  return (
    <div class="whole">
      <Switch of={names} value={shown} set={(name) => choose(names.indexOf(name))} />
      <div class="keyed">
        <SolidCube {...look} {...drawn} description={`${shown}, as a cube`} />
        <ColourBar upright label={shown} {...{ palette, ...drawn }} />
      </div>
      {children}
    </div>
  );
}

/** The found blocks in order. In the answer each stands above its truth, or leaves a gap there. */
function lineUp({ subject: { truth = [] }, terms = [], done }: Terms): (Term | undefined)[] {
  if (!done || terms.length === 0) return terms;
  const matched = truth.map((_, n) => terms.find(({ match }) => match === n));
  return [...matched, ...terms.filter((term) => !matched.includes(term))];
}

function Found({ terms, done, ...look }: Look & Terms) {
  const { subject } = look;
  const all = lineUp({ subject, terms, done });
  const room = roomFor(subject);
  const shown = all.length > room ? all.slice(0, room - 1) : all;
  return (
    <div class="found">
      <p class="heading">{done ? "Found by the solver" : "The solver’s guess so far"}</p>
      <ul>
        {shown.map((term, n) =>
          term ? (
            <BlockCube
              key={term.slot}
              {...look}
              name={`Block ${term.place + 1}`}
              {...{ picture: term, rank: term.rank, colour: blockColour(term.slot) }}
            >
              {term.place + 1}: <strong>rank {term.rank}</strong>
            </BlockCube>
          ) : (
            <li key={`gap ${n}`} class="absent">
              missed
            </li>
          ),
        )}
        {all.length > shown.length && <li class="absent">{all.length - shown.length} more</li>}
        {all.length === 0 && <li class="absent">{terms ? "no blocks" : "none yet"}</li>}
      </ul>
    </div>
  );
}

function Truth(look: Look) {
  return (
    <div class="truth tinted">
      <p class="heading">The truth, which the solver never sees</p>
      <ul>
        {look.subject.truth?.map(({ block: { rank }, picture }, n) => (
          <BlockCube
            key={n}
            {...{ ...look, picture, rank }}
            name={`Truth ${n + 1}`}
            colour="var(--muted)"
            tint="#39424f"
          >
            rank {rank}
          </BlockCube>
        ))}
      </ul>
    </div>
  );
}

/** The decomposition as an equation of cubes. Without `terms` it shows only the data and the truth. */
export function BlocksView({ subject, terms, done }: Terms) {
  const { shape, sample, front, truth } = subject;
  const turn = useTurn(FACING);
  const [chosen, choose] = useState<number>();
  const [part, setPart] = useState<(typeof PARTS)[number]>("Magnitude");
  const slice = chosen ?? front;
  const { plain, holes } = useMemo(
    () => ({ plain: paletteOf(subject), holes: sample.data.some(Number.isNaN) }),
    [subject],
  );
  const palette = sample.imag && part === "Phase" ? "phase" : plain;
  const look = { subject, palette, slice, turn };
  const found = Math.min(lineUp({ subject, terms, done }).length, roomFor(subject));
  const count = Math.max(found, truth?.length ?? 1);
  const note = [
    "A block is one picture, its map, at the strength in each slice that its curve shows.",
    palette === "signed" && "In a block, grey is below zero.",
    holes && "Black: missing.",
  ];
  const reading = `slice ${slice + 1} of ${shape[2]}`;
  return (
    <Figure
      class="view-blocks"
      title="The data as a sum of blocks"
      note={note.filter(Boolean).join(" ")}
    >
      <div
        class={`equation ${truth ? "judged" : ""} ${truth && count > ROOMY ? "crowded" : ""}`}
        data-done={done || undefined}
        style={{ "--count": count, "--true": done ? count : truth?.length }}
      >
        <Whole {...{ ...look, terms, holes }}>
          <div class="scrubber">
            <input
              type="range"
              aria-label="Slice on show"
              aria-valuetext={reading}
              max={shape[2] - 1}
              value={slice}
              onInput={(event) => choose(event.currentTarget.valueAsNumber)}
            />
            <span class="count">{reading}</span>
          </div>
          {sample.imag && <Switch of={PARTS} value={part} set={setPart} />}
        </Whole>
        <Found {...{ ...look, terms, done }} />
        {truth && <Truth {...look} />}
      </div>
    </Figure>
  );
}
