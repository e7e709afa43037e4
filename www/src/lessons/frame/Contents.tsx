import { Notice } from "../../controls/Notice";
import { returnTo } from "../../state/route";
import { LESSONS } from "../list";

export function Contents({ unknown }: { unknown: string }) {
  return (
    <div class="contents">
      {unknown && <Notice>No lesson is called “{unknown.slice(0, 40)}”. These all are.</Notice>}
      <h1>Tensor rank, one idea at a time</h1>
      <p>
        Each lesson asks one question, and takes about five minutes. Guess the answer, then move a
        control and watch the real solver decide. To begin, you only need to know what a matrix is.
      </p>
      <ol>
        {LESSONS.map(({ name, title, question }, n) => (
          <li key={name}>
            <a class="card" href={returnTo(`lessons/${name}`)}>
              <span class="number">{n + 1}</span>
              <strong>{title}</strong>
              <span>{question}</span>
            </a>
          </li>
        ))}
      </ol>
    </div>
  );
}
