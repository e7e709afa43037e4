import { Icon } from "../../controls/Icon";
import type { Tensor } from "../../engine/types";
import { CALCULATOR } from "../../pages/rank/table";
import { sheetOf } from "../../pages/rank/typing/sheet";
import { linkTo } from "../../state/link";

/** Opens a real tensor in the calculator, which proves what it can about the rank. */
export function LabLink({ tensor }: { tensor: Tensor }) {
  return (
    <a class="onward" href={linkTo("rank", CALCULATOR, { tensor: sheetOf(tensor) })}>
      Open this in the Rank lab <Icon name="forward" />
    </a>
  );
}
