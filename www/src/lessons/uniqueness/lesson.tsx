import { counted } from "../../text/format";
import { prose } from "../../text/markup";
import { defineLesson, type Scene } from "../frame/lesson";
import { BLOCK_PARTS } from "../shared/blockParts";
import { onSolver } from "../shared/onSolver";
import { percent, ranksInWords } from "../shared/words";
import { Answers } from "./Answers";
import { Closing, Columns, UNIQUENESS_PARTS } from "./figures";
import { study, TABLE, type Turns, turnAt } from "./study";
import { ALIKE, PARALLEL, swapped, traded, UNLIKE } from "./trade";

function finding({ result, values }: Scene<typeof TABLE, Turns>): string {
  const { found, exact, misfit } = turnAt(result, values.angle);
  const blocks = `${counted(found.length, "block")}, of ${ranksInWords(found.toSorted((x, y) => y - x))}`;
  return `${blocks}: ${exact ? "the true ranks" : "not the true ranks"}. The misfit is ${percent(misfit)}.`;
}

const sameSum = (pair: { rank: number }[]) =>
  `The second answer has ${ranksInWords(pair.map(({ rank }) => rank))}.`;

export const uniqueness = defineLesson({
  name: "uniqueness",
  title: "When blocks are unique",
  question: "When is there only one set of blocks?",
  table: TABLE,
  study: onSolver(study),
  reads: ["scenario"],
  parts: { ...BLOCK_PARTS, ...UNIQUENESS_PARTS },
  steps: [
    {
      id: "trade",
      title: "There is always another answer",
      text: prose`Take a share $t$ of {{second|the smile, $E_2$}}, out of {{first|the cross, $E_1$}}, and make up for it in
        the second [[profile]]. The sum stays exactly the same:
        $$\part{first}{(E_1 - t E_2) \circ c_1} + \part{second}{E_2 \circ (c_2 + t c_1)}$$
        But the first [[map]] now has rank 5, not 2. Low rank is what picks out the true answer.`,
      defines: {
        "essentially unique": prose`[[unique|Unique]], for blocks: no others of the same ranks have this
          sum, apart from order and scale.`,
      },
      controls: ["trade"],
      figure: ({ values }) => <Answers pairs={[UNLIKE, traded(UNLIKE, values.trade)]} />,
      finding: ({ values }) => sameSum(traded(UNLIKE, values.trade)),
    },
    {
      id: "alike",
      title: "Maps made of the same stuff",
      text: prose`{{first|The cross}} and {{second|the die}} both have rank 2, and are built from the same
        stripes of rows and of columns. We make the same trade.`,
      predict: {
        ask: "What rank will the first map have then?",
        answer: 2,
        because: prose`Every blend of the two is built from those same two stripes. So these are different
          answers with the same ranks and the same sum, and no data could choose between them.`,
      },
      before: () => <Answers pairs={[ALIKE]} />,
      controls: ["trade"],
      figure: ({ values }) => <Answers pairs={[ALIKE, traded(ALIKE, values.trade)]} />,
      finding: ({ values }) => sameSum(traded(ALIKE, values.trade)),
    },
    {
      id: "parallel",
      title: "Profiles that run parallel",
      text: prose`There is a second way to fail. If two blocks have the same profile, only the sum of
        their maps shows in the tensor:
        $$\part{first}{E_1 \circ c} + \part{second}{E_2 \circ c} = (E_1 + E_2) \circ c$$
        So they can swap [[layer|layers]]. In the second answer, the cross has given its upright for
        the smile’s eyes. The ranks and the sum are unchanged.`,
      figure: () => <Answers pairs={[PARALLEL, swapped(PARALLEL)]} />,
    },
    {
      id: "theorem",
      title: "A test that rules out both",
      text: prose`De Lathauwer proved in 2008 that blocks are [[essentially unique]] if

        (1) the columns of all the $A_r$ together are independent, and so are those of the $B_r$;

        (2) no profile is zero, and no two are parallel.

        In $I \times J$ slices, the first needs
        $$L_1 + \dots + L_R \le \min(I, J)$$
        These random blocks just fit into their 18×18 slices.`,
      figure: (scene) => <Columns {...scene} />,
      finding,
    },
    {
      id: "room",
      title: "How much room is there?",
      text: "The theorem limits the total number of columns, however they are shared among the blocks.",
      exercise: {
        ask: "In 18×18 slices, at most how many blocks of rank 4 can it cover?",
        answer: 4,
        hint: "No more than 18 vectors of length 18 can be independent.",
        because: prose`Four blocks have 16 [[column|columns]], and five would have 20. The number of slices
          hardly matters: two are enough for any number of profiles that are not parallel.`,
      },
      figure: (scene) => <Columns {...scene} untold />,
    },
    {
      id: "crowded",
      title: "Too many columns",
      text: "Raise the ranks to 9, 7 and 5. Now 21 columns crowd into 18 dimensions.",
      set: { scenario: "2" },
      predict: {
        ask: "Will the solver still find the true blocks?",
        choices: ["Yes", "No"],
        answer: "Yes",
        because: prose`The theorem’s conditions are sufficient, and not all are necessary. These random
          maps overlap a little, unlike the cross and the die, and blending them still raises the rank.`,
      },
      before: (scene) => <Columns {...scene} untold />,
      figure: (scene) => <Columns {...scene} />,
      finding,
    },
    {
      id: "fused",
      title: "Close the angle",
      text: prose`Go back to ranks 8, 6 and 4, and turn {{second|the second profile}} until it is parallel
        to {{first|the first}}.`,
      set: { angle: 0 },
      predict: {
        ask: "What is the largest rank that the solver will report?",
        answer: 14,
        because: prose`The two blocks fuse into one, of rank $8 + 6$. That one block is all that the data
          fixes.`,
      },
      before: (scene) => <Columns {...scene} untold />,
      figure: (scene) => <Columns {...scene} />,
      finding,
    },
    {
      id: "blur",
      title: "A good fit need not be right",
      text: prose`With noise, uniqueness fades before it fails. Close the angle slowly.
        {{misfit|The misfit}} stays level, so the fit looks as good as ever. Meanwhile
        {{error|the error in the blocks}} climbs, and with real data you cannot see that curve.

        So look at the profiles that you find. If two are nearly parallel, trust the sum of their
        blocks more than either one.`,
      controls: ["angle", "scenario"],
      figure: (scene) => (
        <>
          <Columns {...scene} />
          <Closing {...scene} />
        </>
      ),
      finding,
      playground: ({ result, values }) => ({
        tensor: turnAt(result, values.angle).tensor,
        values: { noisemodel: "white" },
      }),
    },
  ],
});
