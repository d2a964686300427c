/** Draws a counterexample. Arrows point down, so peaks are on top. */

import { Graph, layout } from "@dagrejs/dagre";

import { html, svg } from "./dom";
import { hint } from "./panels/pieces";
import type { Drawing } from "./protocol";

/** Sizes in pixels. The font is that of `.diagram text` in the style sheet. */
const FONT_SIZE = 15;
const HEIGHT = 32;
const PADDING = 12;
const MARGIN = 6;
/** How far the line between convertible terms hangs below them. */
const SAG = 36;
/** A picture shrinks to fit, but not below this share; then it scrolls. */
const SMALLEST_SCALE = 0.7;
/** The layout runs on the page's thread, and a larger picture would help nobody. */
const MOST_TERMS = 100;

interface Point {
  x: number;
  y: number;
}
interface Box extends Point {
  width: number;
  height: number;
}

export function diagram({ terms, arrows, convertible, ends }: Drawing): HTMLElement {
  if (terms.length > MOST_TERMS) return hint("The counterexample is too large to draw.");
  // The layout fills in the positions of the labels that it is given.
  const size = { ranksep: 34, nodesep: 36, marginx: MARGIN, marginy: MARGIN, width: 0, height: 0 };
  const boxes = terms.map((term) => ({ x: 0, y: 0, width: widthOf(term), height: HEIGHT }));
  const lines = arrows.map(([from, to, many]) => ({ from, to, many, points: [] as Point[] }));
  const graph = new Graph({ multigraph: true }).setGraph(size);
  boxes.forEach((box, at) => graph.setNode(`t${at}`, box));
  lines.forEach((line, at) => graph.setEdge(`t${line.from}`, `t${line.to}`, line, `a${at}`));
  layout(graph);

  const { width } = size;
  const height = size.height + (convertible.length > 0 ? SAG : 0);
  const steps = arrows.map(([s, t]) => `${terms[s] ?? ""} rewrites to ${terms[t] ?? ""}`);
  const label = ["Counterexample", ...steps].join(". ");
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": label },
    arrowhead(),
    ...lines.map(({ points, many }) => arrow(points, many)),
    ...convertible.map(([left, right]) => link(boxes[left], boxes[right])),
    ...boxes.map((box, at) => node(box, terms[at] ?? "", ends.includes(at))),
  );
  picture.style.minWidth = `${width * SMALLEST_SCALE}px`;
  const isAbridged = convertible.length > 0 || lines.some(({ many }) => many);
  return html(
    "figure",
    { class: "diagram" },
    html("div", {}, picture),
    isAbridged && html("figcaption", {}, "A dashed arrow stands for several steps."),
  );
}

function widthOf(term: string): number {
  const pen = html("canvas").getContext("2d");
  const family = getComputedStyle(document.body).getPropertyValue("--mono");
  if (pen) pen.font = `${FONT_SIZE}px ${family}`;
  return (pen?.measureText(term).width ?? term.length * FONT_SIZE) + 2 * PADDING;
}

function node({ x, y, width, height }: Box, term: string, isEnd: boolean): SVGElement {
  return svg(
    "g",
    { class: isEnd ? "end" : "term" },
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 8 }),
    svg("text", { x, y }, term),
  );
}

/** A curve from the first point to the last, which bends towards those between. */
function arrow(points: Point[], many: boolean): SVGElement {
  const parts = points.map(({ x, y }, at) => {
    const next = points[at + 1];
    if (at === 0 || !next) return `${at === 0 ? "M" : "L"}${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return svg("path", { d: parts.join(" "), class: many ? "arrow many" : "arrow" });
}

function link(left: Box | undefined, right: Box | undefined): SVGElement | undefined {
  if (!left || !right) return undefined;
  const low = Math.max(left.y, right.y) + HEIGHT / 2 + SAG;
  const foot = ({ x, y }: Box): string => `${x},${y + HEIGHT / 2}`;
  const d = `M${foot(left)} C${left.x},${low} ${right.x},${low} ${foot(right)}`;
  return svg("path", { d, class: "arrow many both" });
}

function arrowhead(): SVGElement {
  const shape = { viewBox: "0 0 10 10", refX: 10, refY: 5, markerWidth: 6, markerHeight: 6 };
  const head = svg("path", { d: "M0,0 L10,5 L0,10 z" });
  return svg("marker", { id: "arrowhead", orient: "auto-start-reverse", ...shape }, head);
}
