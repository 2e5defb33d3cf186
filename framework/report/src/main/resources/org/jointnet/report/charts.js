// The frame of a small chart: scales, ticks and captions.
import { largest, picture, range, smallest, svg, textWidth } from "./dom.js";

const tickText = (value) => String(Number(value.toPrecision(7)));

function roundTicks(low, high, whole, most = 5) {
  const rough = (high - low) / most || 1;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    whole ? 1 : 0,
    unit * [1, 2, 5, 10].find((multiple) => multiple * unit >= rough),
  );
  return range(7)
    .map((t) => (Math.ceil(low / step) + t) * step)
    .filter((tick) => tick <= high);
}

function logTicks(low, high) {
  const powers = range(Math.ceil(Math.log10(high / low)) + 2).map(
    (t) => 10 ** (Math.floor(Math.log10(low)) + t),
  );
  const among = (multiples) =>
    powers
      .flatMap((power) => multiples.map((multiple) => multiple * power))
      .filter((tick) => tick >= low && tick <= high);
  return [among([1]), among([1, 2, 5])].find((ticks) => ticks.length >= 3) ?? roundTicks(low, high);
}

/** An axis is `{ caption, values, log, whole }`; `names` makes it one of equally spaced categories. */
export function scale({ values, log, whole, names }, from, to) {
  const warp = log ? Math.log : (value) => value;
  const [low, high] = [smallest(values), largest(values)];
  const at = (value) =>
    from + (to - from) * (high > low ? (warp(value) - warp(low)) / (warp(high) - warp(low)) : 0.5);
  const ticks = names
    ? range(names.length).filter(
        (t) =>
          t %
            Math.ceil(
              (names.length * (12 + largest(names.map((name) => textWidth(name, 11))))) /
                Math.abs(to - from),
            ) ===
          0,
      )
    : log
      ? logTicks(low, high)
      : roundTicks(low, high, whole, Math.abs(to - from) < 170 ? 3 : 5);
  return {
    at,
    ticks: ticks.map((tick) => ({ place: at(tick), text: names ? names[tick] : tickText(tick) })),
  };
}

/** Returns a chart, whose marks come from a function of the two scales. */
export function chart(width, height, xAxis, yAxis, marks) {
  const left = height < 200 ? 56 : 72;
  const x = scale(xAxis, left + 6, width - 16);
  const y = scale(yAxis, height - 38, 12);
  return picture(
    width,
    height,
    { class: "chart", "aria-label": `${yAxis.caption} by ${xAxis.caption}` },
    y.ticks.map(({ place, text }) => [
      svg("line", { x1: left, x2: width - 10, y1: place, y2: place, stroke: "#e8ecf0" }),
      svg("text", { x: left - 4, y: place + 4, "text-anchor": "end" }, text),
    ]),
    x.ticks.map(({ place, text }) =>
      svg("text", { x: place, y: height - 21, "text-anchor": "middle" }, text),
    ),
    svg("text", { x: (left + width) / 2, y: height - 4, "text-anchor": "middle" }, xAxis.caption),
    svg(
      "text",
      { transform: `translate(10 ${(height - 26) / 2}) rotate(-90)`, "text-anchor": "middle" },
      yAxis.caption,
    ),
    marks(x.at, y.at),
  );
}
