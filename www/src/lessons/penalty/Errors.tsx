import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import { Curves } from "../shared/Curves";
import { percent } from "../shared/words";
import { LAMBDA_AXIS, type Path } from "./study";

export const ERROR_PARTS = { misfit: "var(--muted)", error: blockColour(6) };

export function Errors({ path, lambda }: { path: Path; lambda: number }) {
  return (
    <Figure class="short" title="Distances">
      <Curves
        description="The misfit to the data grows with λ. The distance from the truth first falls, then grows."
        x={LAMBDA_AXIS}
        y={{
          label: "distance",
          log: true,
          ticks: [0.01, 0.1, 1],
          min: 0.01,
          max: 1,
          format: percent,
        }}
        rules={[{ x: lambda, colour: "var(--ink)" }]}
        series={(["misfit", "error"] as const).map((part) => ({
          part,
          label: part === "misfit" ? "From the noisy data" : "From the clean truth",
          colour: ERROR_PARTS[part],
          dashed: part === "misfit",
          points: path.map((fit) => [fit.lambda, fit[part]]),
        }))}
      />
    </Figure>
  );
}
