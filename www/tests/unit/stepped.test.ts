import { expect, test, vi } from "vitest";
import { follow } from "../../src/engine/follow";
import { own, stepped } from "../../src/engine/stepped";

function counter(failure?: Error) {
  const free = vi.fn();
  const count = stepped(function* (last: number) {
    own({ free });
    for (let n = 1; n <= last; n++) yield n;
    if (failure) throw failure;
    return "done";
  });
  return { count, free };
}

test("every report arrives in order, in several batches, and then the result", async () => {
  const { count, free } = counter();
  const batches: number[][] = [];
  expect(await follow(count, [250], undefined, (reports) => batches.push(reports))).toBe("done");
  expect(batches.length).toBeGreaterThan(2);
  expect(batches.flat()).toEqual(Array.from({ length: 250 }, (_, n) => n + 1));
  expect(free).toHaveBeenCalledOnce();
});

test("work that is abandoned is freed", async () => {
  const { count, free } = counter();
  const controller = new AbortController();
  const endless = follow(count, [Infinity], controller.signal, () => controller.abort());
  await expect(endless).rejects.toMatchObject({ name: "AbortError" });
  expect(free).toHaveBeenCalledOnce();
});

test("nothing is freed after a failure, until the next work begins", async () => {
  const { count, free } = counter(new Error("refused"));
  await expect(follow(count, [1])).rejects.toThrow("refused");
  expect(free).not.toHaveBeenCalled();
  await follow(counter().count, [1]);
  expect(free).toHaveBeenCalledOnce();
});
