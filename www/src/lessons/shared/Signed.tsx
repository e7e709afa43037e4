import { type ComponentChildren, Fragment, toChildArray } from "preact";
import "./tiles.css";

/** Pictures of equal width in a row, with one of `signs` between each and the next. */
export function Signed({ signs, children }: { signs: string; children: ComponentChildren }) {
  return (
    <div class="signed">
      {toChildArray(children).map((child, n) => (
        <Fragment key={n}>
          {n > 0 && <span>{signs[n - 1]}</span>}
          {child}
        </Fragment>
      ))}
    </div>
  );
}
