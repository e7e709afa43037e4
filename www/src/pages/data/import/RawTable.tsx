import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Role, TablePreview } from "../../../engine/types";
import { type Corner, cornerOf, type Place, withCorner } from "./borders";

const ROLES: Record<Role, string> = {
  heading: "Headings",
  label: "Labels",
  data: "Data",
  fault: "Not a number",
  unused: "Passed over",
};
const CORNERS: Corner[] = [0, 1];
const CORNER_NAMES = ["First cell of the data", "Last cell of the data"];
const ARROWS: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function placeUnder({ clientX, clientY }: PointerEvent): Place | undefined {
  const under = document.elementsFromPoint(clientX, clientY);
  const cell = under.find((element) => element.matches(".raw-table td[data-line]"));
  const { line, column } = cell instanceof HTMLElement ? cell.dataset : ({} as DOMStringMap);
  return line ? { line: Number(line), column: Number(column) } : undefined;
}

/** The number that is shown `steps` places from this one. */
const stepped = (shown: number[], from: number, steps: number) =>
  shown[shown.indexOf(from) + steps] ?? from;

/** Whether something is left out just before the nth of these numbers. */
const follows = (shown: number[], n: number) => (shown[n] ?? 0) > (shown[n - 1] ?? 0) + 1;

interface RawTableProps {
  table: TablePreview;
  onMove(corner: Corner, place: Place): void;
}

/** The cells as they are written, tinted by their role, with a handle at two corners of the data. */
export function RawTable({ table, onMove }: RawTableProps) {
  const { lines, columns, cells } = table;
  const frame = useRef<HTMLElement>(null);
  const focused = useRef<Corner | undefined>(undefined);
  const [dragged, setDragged] = useState<{ corner: Corner; place: Place }>();
  const borders = dragged
    ? withCorner(table.reading, dragged.corner, dragged.place)
    : table.reading;
  const [top = 0, bottom = 0] = borders.rows ?? [];
  const [left = 0, right = 0] = borders.columns ?? [];

  // A handle that has moved is another element, which must take over the focus.
  useLayoutEffect(() => {
    setDragged(undefined);
    frame.current?.querySelector<HTMLElement>(`.corner-${focused.current}`)?.focus();
    focused.current = undefined;
  }, [table]);
  // A long preamble would otherwise hide the data, and a long table its fault.
  useLayoutEffect(() => {
    const find = (selector: string) => frame.current?.querySelector(selector);
    const start = find("td.is-fault") ?? find("td:has(.corner-0)");
    if (start instanceof HTMLElement)
      frame.current?.scrollTo(
        start.offsetLeft - frame.current.clientWidth / 2,
        start.offsetTop - 4 * start.offsetHeight,
      );
  }, [table.name]);

  const handle = (corner: Corner, { line, column }: Place) => (
    <button
      key={corner}
      type="button"
      class={`corner corner-${corner}`}
      aria-label={`${CORNER_NAMES[corner]}: line ${line}, column ${column}. The arrow keys move it.`}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        const place = event.currentTarget.hasPointerCapture(event.pointerId) && placeUnder(event);
        if (place) setDragged({ corner, place });
      }}
      onPointerUp={() => dragged && onMove(corner, dragged.place)}
      onPointerCancel={() => setDragged(undefined)}
      onKeyDown={(event) => {
        const [down, across] = ARROWS[event.key] ?? [];
        if (down === undefined || across === undefined) return;
        event.preventDefault();
        focused.current = corner;
        onMove(corner, {
          line: stepped(lines, line, down),
          column: stepped(columns, column, across),
        });
      }}
    />
  );

  const edges = (line: number, column: number) => {
    if (line < top || line > bottom || column < left || column > right) return "";
    const sides = {
      top: line === top,
      bottom: line === bottom,
      left: column === left,
      right: column === right,
    };
    return Object.entries(sides)
      .flatMap(([side, on]) => (on ? [`edge-${side}`] : []))
      .join(" ");
  };

  return (
    <div class="raw-table">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section ref={frame} aria-label={`The cells of ${table.name}`} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">Line</th>
              {columns.map((column, n) => (
                <th key={column} scope="col" class={follows(columns, n) ? "cut-left" : undefined}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.map((line, m) => (
              <tr key={line} class={follows(lines, m) ? "cut-above" : undefined}>
                <th scope="row">{line}</th>
                {columns.map((column, n) => {
                  const [text, role = "unused"] = cells[m]?.[n] ?? [];
                  const here = CORNERS.filter((corner) => {
                    const place = cornerOf(table.reading, corner);
                    return place?.line === line && place.column === column;
                  });
                  return (
                    <td
                      key={column}
                      class={`is-${role} ${edges(line, column)} ${follows(columns, n) ? "cut-left" : ""}`}
                      title={`${ROLES[role]}: ${text}`}
                      data-line={line}
                      data-column={column}
                    >
                      <span>{text}</span>
                      {here.map((corner) => handle(corner, { line, column }))}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <p class="roles hint">
        {Object.entries(ROLES)
          .filter(([role]) => cells.some((row) => row.some(([, own]) => own === role)))
          .map(([role, name]) => (
            <span key={role} class={`is-${role}`}>
              {name}
            </span>
          ))}
        Drag a round handle to move the borders of the data.
      </p>
    </div>
  );
}
