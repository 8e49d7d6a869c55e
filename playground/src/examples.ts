// The tour's examples. examples/tour.json lists them, and a Go test in internal/tools/studio runs them.

import tour from "../examples/tour.json?raw";

export interface Example {
  title: string;
  /** What to look for. Code stands between backquotes. */
  watch: string;
  text: string;
  proc: string;
  values: Record<string, string>;
  /** The parameters that hold the answer. */
  answers: string[];
}

const texts = import.meta.glob<string>("../examples/*.ja", { query: "?raw", import: "default", eager: true });

const listed = JSON.parse(tour) as (Omit<Example, "text"> & { file: string })[];

/** In the order of the tour. */
export const examples: Example[] = listed.map(({ file, ...about }) => ({ ...about, text: texts[`../examples/${file}`] ?? "" }));

export const [opening] = examples as [Example];
