import { range } from "d3-array";
import type { Tensor } from "../../engine/types";

const signed = (value: number) =>
  Math.abs(value) < 0.005 ? "0" : String(Number(value.toFixed(2)));

function entryText({ data, imag }: Tensor, n: number): string {
  const [re, im] = [signed(data[n] ?? 0), signed(imag?.[n] ?? 0)];
  const parts = im === "0" ? re : re === "0" ? `${im}i` : `${re}+${im}i`;
  return parts.replace("+-", "-").replaceAll("-", "−");
}

/** Darker as an entry grows, so that a blow-up is seen before it is read. */
function tint({ data, imag }: Tensor, n: number): string {
  const [re = 0, im = 0] = [data[n], imag?.[n]];
  const share = Math.min(1, Math.log1p(Math.hypot(re, im)) / 3);
  const leading = Math.abs(re) > Math.abs(im) ? re : im;
  return `color-mix(in srgb, var(--block-${leading < 0 ? 0 : 4}) ${55 * share}%, var(--sunken))`;
}

/** A 2×2×2 tensor in numbers, one slice above the other. */
export function Entries({ name, tensor }: { name: string; tensor: Tensor }) {
  return (
    <table>
      <caption>{name}</caption>
      {range(2).map((k) => (
        <tbody key={k}>
          {range(2).map((i) => (
            <tr key={i}>
              {[4 * i + k, 4 * i + 2 + k].map((n) => (
                <td key={n} class="tinted" style={{ backgroundColor: tint(tensor, n) }}>
                  {entryText(tensor, n)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
