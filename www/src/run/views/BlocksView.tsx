import { useMemo } from "preact/hooks";
import { domainOf, isSigned, type Palette, valuesOf } from "../../charts/colours";
import { Figure } from "../../charts/Figure";
import { Heatmap } from "../../charts/Heatmap";
import { Profile } from "../../charts/Profile";
import { Swatch } from "../../charts/Swatch";
import { blockColour } from "../../charts/theme";
import type { Subject } from "../../engine/run";
import type { Matrix } from "../../engine/slices";
import { type RankedPicture, type Terms, useTerms } from "./terms";
import type { ViewProps } from "./view";

const MAX_SHOWN = 24;

function holesIn({ data }: Matrix): number {
  let count = 0;
  for (let n = 0; n < data.length; n++) if (Number.isNaN(data[n])) count++;
  return count;
}

/** Complex entries take two pictures, magnitude and phase; real ones take one. */
function palettesFor({ slice, truth }: Subject): Palette[] {
  if (slice.imag) return ["amount", "phase"];
  const maps = truth?.map(({ picture }) => picture.map) ?? [slice];
  return [maps.some(({ data }) => isSigned(data)) ? "signed" : "amount"];
}

interface Look {
  palettes: Palette[];
  aspect: number;
}

const partName = ({ imag }: Matrix, palette: Palette) =>
  imag ? `, ${palette === "phase" ? "phase" : "magnitude"}` : "";

function Maps(props: Look & { name: string; matrix: Matrix; like?: Matrix }) {
  const { name, matrix, like, palettes, aspect } = props;
  return palettes.map((palette) => (
    <div key={palette} class="map">
      <Heatmap
        description={`${name}${partName(matrix, palette)}`}
        domain={like && domainOf(valuesOf(like), palette)}
        {...{ matrix, palette, aspect }}
      />
    </div>
  ));
}

function Product(props: Look & { name: string; picture: RankedPicture; colour: string }) {
  const { name, picture, colour, palettes } = props;
  const { map, profile, rank } = picture;
  return (
    <div class="product">
      <Maps {...props} name={`${name}: its map, of rank ${rank}`} matrix={map} />
      <span aria-hidden="true">∘</span>
      <div class="profile">
        {palettes.map((palette) => (
          <Profile
            key={palette}
            description={`${name}: its weight in each slice${partName(map, palette)}`}
            values={valuesOf(profile, palette === "phase")}
            {...{ colour, aspect: 1.1 + 0.5 * palettes.length }}
          />
        ))}
      </div>
    </div>
  );
}

/** One slice of the data, above the same slice of the fit in the same colours. */
function Slices({ subject, fitted, ...look }: Look & Terms) {
  const { slice, sliceIndex, shape } = subject;
  const show = (name: string, matrix: Matrix) => (
    <div>
      <p class="name">{name}</p>
      <div class="product">
        <Maps
          {...look}
          name={`${name}, slice ${sliceIndex + 1} of ${shape[2]}`}
          matrix={matrix}
          like={slice}
        />
      </div>
    </div>
  );
  return (
    <div class="slices">
      {show("The data", slice)}
      {fitted && show(holesIn(fitted) < holesIn(slice) ? "Holes filled" : "The fit", fitted)}
    </div>
  );
}

/** With a truth, spare blocks past one line are only counted, so that the page holds still. */
function roomFor({ truth, slice }: Subject, count: number): number {
  const line = slice.imag ? 5 : 10;
  if (!truth) return MAX_SHOWN;
  return count <= line ? line : Math.max(line - 1, truth.length);
}

function Equation(props: Terms) {
  const { subject, terms } = props;
  const [rows, columns] = subject.shape;
  const aspect = Math.min(1.6, Math.max(0.5, columns / rows));
  const look = { palettes: palettesFor(subject), aspect };
  const shown = roomFor(subject, terms.length);
  return (
    <div
      class={subject.truth ? "equation judged" : "equation"}
      style={{ "--aspect": aspect, "--maps": look.palettes.length }}
    >
      <Slices {...props} {...look} />
      <div class="terms">
        {terms.slice(0, shown).map(({ found, actual }, n) => (
          <div key={found?.slot ?? `missed ${n}`} class="term">
            <span class="operator" aria-hidden="true">
              {n === 0 ? "≈" : found && "+"}
            </span>
            {found ? (
              <div>
                <p class="name">
                  <Swatch colour={blockColour(found.slot)} />
                  {found.place + 1}: <strong>rank {found.rank}</strong>
                </p>
                <Product
                  name={`Block ${found.place + 1}`}
                  picture={found}
                  colour={blockColour(found.slot)}
                  {...look}
                />
              </div>
            ) : (
              <p class="absent">missed</p>
            )}
            {actual ? (
              <div>
                <p class="name hint">true rank {actual.rank}</p>
                <Product name="True block" picture={actual} colour="var(--muted)" {...look} />
              </div>
            ) : (
              subject.truth && <p class="absent">spare</p>
            )}
          </div>
        ))}
        {terms.length === 0 && <p class="absent">no blocks</p>}
        {terms.length > shown && <p class="absent more">+ {terms.length - shown} more</p>}
      </div>
    </div>
  );
}

/** The decomposition as an equation in pictures. */
export function BlocksView({ run, position }: ViewProps) {
  const terms = useTerms(run, position);
  const { truth, slice } = run.subject;
  const holes = useMemo(() => holesIn(slice), [slice]);
  const note = [
    "Each is a low-rank matrix, its map, times a curve: its weight in each slice.",
    truth && "Compare with the true ones.",
    slice.imag && "Magnitude, then phase.",
    holes > 0 && "Black: missing.",
  ];
  return (
    <Figure class="view-blocks" title="The blocks" note={note.filter(Boolean).join(" ")}>
      {useMemo(() => (terms ? <Equation {...terms} /> : <div class="equation" />), [terms])}
    </Figure>
  );
}
