import { Notice } from "../../controls/Notice";
import { Tabs } from "../../layout/Tabs";
import { type PageProps, returnTo } from "../../state/route";
import { Calculator } from "./calculator/Calculator";
import { Puzzles } from "./puzzles/Puzzles";
import "./rank.css";

export function Page({ subpath }: PageProps) {
  const [part, puzzle = ""] = subpath.split("/");
  const isPuzzle = part === "puzzles";
  return (
    <div class="rank-lab stack">
      {part && !isPuzzle && <Notice>The Rank lab has no part “{part.slice(0, 40)}”.</Notice>}
      <div class="rank-head">
        <div>
          <h1>{isPuzzle ? "Can you match the solver?" : "What is the rank of this tensor?"}</h1>
          <p>
            A term a ∘ b ∘ c is three vectors multiplied out, so that its entry (i, j, k) is a
            <sub>i</sub> b<sub>j</sub> c<sub>k</sub>. The rank, R, is the fewest terms that add up
            to the tensor.
          </p>
        </div>
        <Tabs
          label="Rank lab"
          tabs={[
            { title: "Calculator", href: returnTo("rank"), current: !isPuzzle },
            {
              title: "Puzzles",
              href: returnTo(isPuzzle ? `rank/${subpath}` : "rank/puzzles"),
              current: isPuzzle,
            },
          ]}
        />
      </div>
      {isPuzzle ? <Puzzles name={puzzle} /> : <Calculator />}
    </div>
  );
}
