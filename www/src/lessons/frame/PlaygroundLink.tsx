import { Icon } from "../../controls/Icon";
import { store } from "../../engine/stored";
import type { Tensor } from "../../engine/types";
import { ownCube } from "../../pages/playground/cubes";
import { PLAYGROUND, type PlaygroundValues } from "../../pages/playground/table";
import { linkTo } from "../../state/link";

export interface Handover {
  values: Partial<PlaygroundValues>;
  /** A tensor that the Playground cannot generate. No link can hold it, so it goes as a file would. */
  tensor?: Tensor;
}

export function PlaygroundLink({ values, tensor }: Handover) {
  const href = linkTo("playground", PLAYGROUND, { ...values, ...(tensor && { data: "file" }) });
  const handOver = () => tensor && ownCube.set({ name: "From the lesson", tensor: store(tensor) });
  return (
    <a class="onward" href={href} onClick={handOver}>
      Open this in the Playground <Icon name="forward" />
    </a>
  );
}
