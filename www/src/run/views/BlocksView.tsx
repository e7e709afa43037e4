import { useMemo } from "preact/hooks";
import { domainOf, type Palette, valuesOf } from "../../charts/colours";
import { Figure } from "../../charts/Figure";
import { Heatmap } from "../../charts/Heatmap";
import { Profile } from "../../charts/Profile";
import { blockColour } from "../../charts/theme";
import type { Subject } from "../../engine/run";
import type { Matrix } from "../../engine/slices";
import { counted } from "../../text/format";
import { type RankedPicture, type Terms, useTerms } from "./terms";
import type { ViewProps } from "./view";

const MAX_SHOWN = 24;

/** Complex entries take two pictures, magnitude and phase; real ones take one. */
function palettesFor({ slice, truth }: Subject): Palette[] {
  if (slice.imag) return ["amount", "phase"];
  const maps = truth?.map(({ picture }) => picture.map) ?? [slice];
  return [maps.some(({ data }) => Array.from(data).some((x) => x < 0)) ? "signed" : "amount"];
}

interface Look {
  palettes: Palette[];
  aspect: number;
}

const partName = ({ imag }: Matrix, palette: Palette) =>
  imag ? `, ${palette === "phase" ? "phase" : "magnitude"}` : "";

function Product(props: Look & { name: string; picture: RankedPicture; colour: string }) {
  const { name, picture, colour, palettes, aspect } = props;
  const { map, profile } = picture;
  return palettes.map((palette) => (
    <div key={palette} class="product">
      <div class="map">
        <Heatmap
          description={`${name}: its map, of rank ${picture.rank}${partName(map, palette)}`}
          {...{ matrix: map, palette, aspect }}
        />
      </div>
      <span aria-hidden="true">∘</span>
      <div class="profile">
        <Profile
          description={`${name}: its weight in each slice${partName(map, palette)}`}
          values={valuesOf(profile, palette === "phase")}
          {...{ colour, aspect: 1.4 }}
        />
      </div>
    </div>
  ));
}

/** One slice of the data, above the same slice of the fit in the same colours. */
function Slices({ subject, fitted, palettes, aspect }: Look & Terms) {
  const { slice, sliceIndex, shape } = subject;
  const holes = Array.from(slice.data).some(Number.isNaN);
  const show = (name: string, matrix: Matrix) =>
    palettes.map((palette) => (
      <div key={palette} class="product">
        <div class="map">
          <Heatmap
            description={`${name}, slice ${sliceIndex + 1} of ${shape[2]}${partName(matrix, palette)}`}
            domain={domainOf(valuesOf(slice), palette)}
            {...{ matrix, palette, aspect }}
          />
        </div>
      </div>
    ));
  return (
    <div class="slices">
      <div>
        <p class="name">The data</p>
        {show("The data", slice)}
      </div>
      {fitted && (
        <div>
          <p class="name">{holes ? "Holes filled" : "The fit"}</p>
          {show("The fit", fitted)}
        </div>
      )}
    </div>
  );
}

function Equation(props: Terms) {
  const { subject, terms } = props;
  const [rows, columns] = subject.shape;
  const aspect = Math.min(1.6, Math.max(0.5, columns / rows));
  const look = { palettes: palettesFor(subject), aspect };
  return (
    <div class={subject.truth ? "equation judged" : "equation"} style={{ "--aspect": aspect }}>
      <Slices {...props} {...look} />
      <div class="terms">
        {terms.slice(0, MAX_SHOWN).map(({ slot, found, actual }, n) => (
          <div key={slot ?? `missed ${n}`} class="term">
            <span class="operator" aria-hidden="true">
              {n === 0 ? "≈" : found && "+"}
            </span>
            {found && slot !== undefined ? (
              <div>
                <p class="name">
                  <span class="swatch" style={{ backgroundColor: blockColour(slot) }} />
                  {slot + 1}: <strong>rank {found.rank}</strong>
                </p>
                <Product
                  name={`Block ${slot + 1}`}
                  picture={found}
                  colour={blockColour(slot)}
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
        {terms.length > MAX_SHOWN && (
          <p class="absent">and {counted(terms.length - MAX_SHOWN, "more block")}</p>
        )}
      </div>
    </div>
  );
}

/** The decomposition as an equation in pictures. */
export function BlocksView({ run, position }: ViewProps) {
  const terms = useTerms(run, position);
  const { truth, slice } = run.subject;
  const note = [
    "Each is a low-rank map (a matrix), times a curve that gives its weight in each slice.",
    truth && "Found above, true below.",
    slice.imag && "Each shows magnitude, then phase.",
  ];
  return (
    <Figure class="view-blocks" title="The blocks" note={note.filter(Boolean).join(" ")}>
      {useMemo(() => (terms ? <Equation {...terms} /> : <div class="equation" />), [terms])}
    </Figure>
  );
}
