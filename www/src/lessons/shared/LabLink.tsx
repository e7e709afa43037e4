import { Icon } from "../../controls/Icon";
import type { Tensor } from "../../engine/types";
import { CALCULATOR } from "../../pages/rank/table";
import { sheetOf } from "../../pages/rank/typing/sheet";
import { linkTo } from "../../state/link";

/** For a tensor of simple fractions only: rounding the entries of another could change its rank. */
export function LabLink({ tensor }: { tensor: Tensor }) {
  return (
    <a class="onward" href={linkTo("rank", CALCULATOR, { tensor: sheetOf(tensor) })}>
      Open this in the Rank lab <Icon name="forward" />
    </a>
  );
}
