// Turning a cube by pointer, touch and keyboard, and pointing at or dragging its entries.
import type { RefObject } from "preact";
import { useRef } from "preact/hooks";
import type { Painted } from "./draw";
import { faceAt, type Point } from "./faces";
import { FACTORS, type PartName } from "./parts";
import { HOME, type Triple, type Turn, turned, type View } from "./view";

/** An entry of the tensor or of a factor. A factor's entry is `index[mode]` along its own mode. */
export interface Spot {
  part: PartName;
  index: Triple;
}

export interface Handlers {
  /** The pointer came to an entry or a label, or left them all. */
  onPoint?(spot: Spot | undefined): void;
  /** An entry was clicked or tapped. */
  onPick?(spot: Spot): void;
  /** A factor's entry was dragged to `value`: up is more. Offer the keyboard another way. */
  onEdit?(spot: Spot, value: number, how: { dragging: boolean }): void;
}

const RADIANS_PER_PIXEL = 0.011;
const PIXELS_PER_UNIT = 36;
/** A press that moves less than this many pixels is a click. */
const SLIP = 4;
/** A pointer within this many pixels of a label points at it. */
const LABEL_REACH = 30;
const KEY_RADIANS = Math.PI / 18;
/** Each arrow moves the near side of the cube its own way, as a drag would. */
const ARROWS: Record<string, [right: number, up: number]> = {
  ArrowLeft: [KEY_RADIANS, 0],
  ArrowRight: [-KEY_RADIANS, 0],
  ArrowUp: [0, -KEY_RADIANS],
  ArrowDown: [0, KEY_RADIANS],
};

interface Press {
  x: number;
  y: number;
  view: View;
  under?: Spot & { value: number };
  moved: boolean;
}

function placeOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { x, y } = (currentTarget as Element).getBoundingClientRect();
  return { x: clientX - x, y: clientY - y };
}

/** The listeners for the element that holds a cube's canvas. */
export function useHandling(painted: RefObject<Painted>, [view, setView]: Turn, on: Handlers) {
  const press = useRef<Press | undefined>(undefined);
  const pointed = useRef("");

  function spotAt(event: PointerEvent): Press["under"] {
    const hit = faceAt(painted.current?.faces ?? [], placeOf(event));
    if (!hit) return undefined;
    const { part } = hit.face.box;
    return { part: part.name, index: hit.index, value: part.at(...hit.index)[0] };
  }

  /** A mode's label stands for its factor. */
  function labelAt(event: PointerEvent): Spot | undefined {
    const { x, y } = placeOf(event);
    const isNear = (at?: Point) => at && Math.hypot(at.x - x, at.y - y) < LABEL_REACH;
    const part = FACTORS[painted.current?.labels.findIndex(isNear) ?? -1];
    return part && { part, index: [0, 0, 0] };
  }

  function point(spot?: Spot): void {
    const name = spot ? `${spot.part} ${spot.index}` : "";
    if (name !== pointed.current) on.onPoint?.(spot);
    pointed.current = name;
  }

  const isEditable = (spot?: Spot) => on.onEdit && spot && spot.part !== "tensor";

  const edit = ({ under, y }: Press, { clientY }: PointerEvent, dragging: boolean) =>
    under && on.onEdit?.(under, under.value + (y - clientY) / PIXELS_PER_UNIT, { dragging });

  return {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      const { clientX: x, clientY: y } = event;
      press.current = { x, y, view, under: spotAt(event), moved: false };
    },
    onPointerMove(event: PointerEvent) {
      const holder = event.currentTarget as HTMLElement;
      const held = event.buttons ? press.current : undefined;
      if (!held) {
        const spot = spotAt(event);
        holder.style.cursor = isEditable(spot) ? "ns-resize" : "";
        return point(spot ?? labelAt(event));
      }
      const [right, down] = [event.clientX - held.x, event.clientY - held.y];
      if (!held.moved && Math.hypot(right, down) < SLIP) return;
      held.moved = true;
      holder.setPointerCapture(event.pointerId);
      if (isEditable(held.under)) edit(held, event, true);
      else setView(turned(held.view, -right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL));
    },
    onPointerUp(event: PointerEvent) {
      const held = press.current;
      press.current = undefined;
      if (!held?.under) return;
      if (!held.moved) on.onPick?.(held.under);
      else if (isEditable(held.under)) edit(held, event, false);
    },
    onPointerLeave: () => point(),
    onDblClick: () => setView(HOME),
    onKeyDown(event: KeyboardEvent) {
      const arrow = ARROWS[event.key];
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (!arrow && event.key !== "Home") return;
      event.preventDefault();
      setView(arrow ? turned(view, ...arrow) : HOME);
    },
  };
}
