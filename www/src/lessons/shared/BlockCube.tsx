import { Cube, type Subject } from "../../cube/Cube";
import { Part } from "../frame/Part";
import { INK } from "./drawings";
import { Caption } from "./Tile";

interface BlockCubeProps {
  caption: string;
  of: Subject;
  part?: string;
  colour?: string;
}

/** A cube made of drawings, as one piece of a sum. */
export function BlockCube({ caption, of, part, colour }: BlockCubeProps) {
  return (
    <Part name={part}>
      <Cube description={caption} of={of} edges={false} domain={INK} outline={colour} aspect={1} />
      <Caption colour={colour}>{caption}</Caption>
    </Part>
  );
}
