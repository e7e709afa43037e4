import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Domain, type Palette, valuesOf } from "../../charts/colours";
import { Figure } from "../../charts/Figure";
import { Profile } from "../../charts/Profile";
import { Swatch } from "../../charts/Swatch";
import { blockColour } from "../../charts/theme";
import { Cube } from "../../cube/Cube";
import { type Turn, useTurn, type View } from "../../cube/view";
import type { Picture } from "../../engine/pictures";
import type { Subject } from "../../engine/run";
import { dataOf, domainAtFront, levelOf, paletteOf, residualOf, type Solid, sumOf } from "./solids";
import type { Term, Terms } from "./terms";
import "./blocks.css";

/** Blocks past these are only counted. With a truth they keep to one line, so the page holds still. */
const ONE_LINE = 10;
const MAX_SHOWN = 24;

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
  domain?: Domain;
  colour?: string;
}

function SolidCube({ subject, palette, slice, solid, domain, colour, ...rest }: SolidProps) {
  const drawn = useMemo(() => {
    const complex = subject.sample.imag !== undefined;
    const entry = (i: number, j: number, k: number) => levelOf(solid(i, j, k), complex, palette);
    const of = { shape: subject.shape, entry };
    return { of, domain: domain ?? domainAtFront(subject, solid, palette) };
  }, [subject, solid, palette, domain]);
  return (
    <Cube
      {...{ ...drawn, ...rest, palette }}
      numbers={false}
      pick={slice > 0 ? [undefined, undefined, slice] : undefined}
      outline={colour}
      tint={palette === "amount" ? colour : undefined}
    />
  );
}

interface BlockProps extends Look {
  name: string;
  picture: Picture;
  rank: number;
  colour: string;
  children?: ComponentChildren;
}

function BlockCube({ name, picture, rank, children, ...look }: BlockProps) {
  const { subject, palette, colour } = look;
  const solid = useMemo(() => sumOf(subject, [picture]), [subject, picture]);
  return (
    <li>
      <SolidCube {...look} solid={solid} description={`${name}: its map, of rank ${rank}`} />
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
    return subject.sample.imag ? { solid } : { solid, palette: "signed" as const };
  }, [data, shown, terms]);
  return (
    <div class="whole">
      <Switch of={names} value={shown} set={(name) => choose(names.indexOf(name))} />
      <SolidCube {...look} {...drawn} description={`${shown}, as a cube`} />
      {children}
    </div>
  );
}

function Found({ terms, done, ...look }: Look & Terms) {
  const { truth } = look.subject;
  const all = terms ?? [];
  const room = truth ? Math.max(ONE_LINE, truth.length) : MAX_SHOWN;
  const shown = all.length > room ? all.slice(0, room - 1) : all;
  const count = Math.max(Math.min(all.length, room), truth?.length ?? 1);
  return (
    <div class="found" style={{ "--count": count }}>
      <p class="heading">{done ? "Found by the solver" : "The solver’s guess so far"}</p>
      <ul>
        {shown.map((term) => (
          <BlockCube
            key={term.slot}
            {...look}
            name={`Block ${term.place + 1}`}
            {...{ picture: term, rank: term.rank, colour: blockColour(term.slot) }}
          >
            {term.place + 1}: <strong>rank {term.rank}</strong>
          </BlockCube>
        ))}
        {all.length > shown.length && <li class="absent">{all.length - shown.length} more</li>}
        {terms?.length === 0 && <li class="absent">no blocks</li>}
      </ul>
    </div>
  );
}

function Truth({ terms = [], done, ...look }: Look & Terms) {
  const { truth = [] } = look.subject;
  const fate = (term?: Term) =>
    term ? (
      <>
        <Swatch colour={blockColour(term.slot)} />
        {term.place + 1}
      </>
    ) : (
      "missed"
    );
  return (
    <div class="truth tinted" style={{ "--count": truth.length }}>
      <p class="heading">The truth, which the solver never sees</p>
      <ul>
        {truth.map(({ block: { rank }, picture }, n) => (
          <BlockCube
            key={n}
            {...{ ...look, picture, rank }}
            name={`True block ${n + 1}`}
            colour="var(--truth)"
          >
            rank {rank} {done && <span>{fate(terms.find(({ match }) => match === n))}</span>}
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
  const slice = Math.min(chosen ?? front, shape[2] - 1);
  const { plain, holes } = useMemo(
    () => ({ plain: paletteOf(subject), holes: sample.data.some(Number.isNaN) }),
    [subject],
  );
  const palette = sample.imag && part === "Phase" ? "phase" : plain;
  const props = { subject, terms, done, palette, slice, turn };
  const reading = `slice ${slice + 1} of ${shape[2]}`;
  return (
    <Figure
      class="view-blocks"
      title="The data as a sum of blocks"
      note={`A block is one picture, its map, repeated in every slice at the strength that its curve shows.${holes ? " Black: missing." : ""}`}
    >
      <div class={truth ? "equation judged" : "equation"}>
        <Whole {...props} holes={holes}>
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
        <Found {...props} />
        {truth && <Truth {...props} />}
      </div>
    </Figure>
  );
}
