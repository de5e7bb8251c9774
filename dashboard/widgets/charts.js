// From the server's description of a chart (charts.py) to ECharts' options.

const MUTED = "#56616e";
const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];

const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

// Text in charts grows with the page's, as on a projector.
export const rem = (size) => size * parseFloat(getComputedStyle(document.documentElement).fontSize);
const labels = (more) => ({ color: MUTED, fontSize: rem(0.78), hideOverlap: true, ...more });

export function number(value) {
  if (value === null || value === undefined || value === "-") return "–";
  const size = Math.abs(value);
  if (size >= 1e7 || (size < 1e-4 && size > 0))
    return value.toExponential(2).replace(/\.?0*e\+?/, "e");
  return FOUR_DIGITS.format(value);
}

function axis(name, more) {
  return {
    name,
    nameLocation: "middle",
    nameGap: rem(1.5),
    nameTextStyle: labels(),
    axisLabel: labels({ formatter: number }),
    axisLine: { onZero: false, lineStyle: { color: "#b9c2cc" } },
    splitLine: { lineStyle: { color: "#edf0f3" } },
    ...more,
  };
}

function lineSeries(line, position, until) {
  const points = until === undefined ? line.points : line.points.filter(([x]) => x <= until);
  const hasDots = Boolean(line.dotted) || points.length === 1;
  return {
    type: "line",
    name: line.name,
    data: points,
    color: line.color,
    symbol: hasDots ? "circle" : "none",
    showSymbol: hasDots, // or ECharts goes through all points to draw none
    silent: true,
    symbolSize: line.points.length === 1 ? 11 : 7,
    lineStyle: { width: rem(line.dash === "dashed" || line.thin ? 0.12 : 0.19), type: line.dash },
    ...(line.layer && {
      encode: { x: 0, y: 1, tooltip: 2 },
      areaStyle: { opacity: 1 },
      lineStyle: { width: 0.6, color: "#fff" },
    }),
    emphasis: { disabled: true },
    // Marks are drawn at 5, so layers and bands stay below that.
    z: line.layer ? 3 - position / 100 : (line.points.length === 1 ? 90 : 50) - position,
  };
}

// ECharts would stack the years, as both axes are numbers. A point gets its top, then its own part.
function stacked(lines) {
  const tops = new Map();
  const raise = ([x, y]) => [x, tops.set(x, (tops.get(x) || 0) + y).get(x), y];
  return lines.map((line) => (line.layer ? { ...line, points: line.points.map(raise) } : line));
}

function shapeSeries(points, style) {
  return {
    type: "custom",
    data: points.length ? [points[0]] : [],
    silent: true,
    z: 4,
    clip: true,
    tooltip: { show: false },
    renderItem: (_, api) => ({
      type: "polygon",
      shape: { points: points.map(api.coord) },
      style,
    }),
  };
}

// An invisible line along the outline makes the axis wide enough for the band.
function bandSeries({ points, color }) {
  const outline = [
    ...points.map(([x, low]) => [x, low]),
    ...points.map(([x, , high]) => [x, high]).reverse(),
  ];
  const extent = {
    type: "line",
    data: outline,
    symbol: "none",
    showSymbol: false,
    lineStyle: { opacity: 0 },
    tooltip: { show: false },
  };
  return [shapeSeries(outline, { fill: color, opacity: 0.2 }), extent];
}

// Arrows of one length: they show the direction in which the system moves.
function arrowSeries(arrows) {
  const renderItem = ({ dataIndex }, api) => {
    const [x, y, dx, dy] = arrows[dataIndex];
    const [from, to] = [api.coord([x, y]), api.coord([x + dx, y + dy])];
    const rotation = -Math.atan2(to[1] - from[1], to[0] - from[0]);
    const shape = {
      points: [
        [-7, 0],
        [7, 0],
        [3, -3],
        [7, 0],
        [3, 3],
      ],
    };
    return {
      type: "polyline",
      x: from[0],
      y: from[1],
      rotation,
      shape,
      style: { stroke: "#aab4bf", fill: null },
    };
  };
  return {
    type: "custom",
    data: arrows.map(([x, y]) => [x, y]),
    silent: true,
    tooltip: { show: false },
    renderItem,
  };
}

// Levels and dates to read the lines against, such as 2 °C or today.
function markLines(marks) {
  const data = marks.map(({ x, y, label, color = MUTED }) => ({
    ...(x === undefined ? { yAxis: y } : { xAxis: x }),
    lineStyle: { color, type: [3, 3], width: 1 },
    label: labels({
      color,
      formatter: () => label,
      position: x === undefined ? "insideStartTop" : "end",
      distance: x === undefined ? [3, rem(0.4)] : 2,
    }),
  }));
  return { symbol: "none", silent: true, data };
}

// Round years only: left to itself, ECharts sets them right beside the first and the last.
function yearAxis(min, max) {
  const step = [1, 2, 5, 10, 20, 25, 50, 100, 200].find((each) => (max - min) / each <= 6);
  const axisLabel = labels({
    formatter: (year) => String(Number(year.toFixed(1))),
    showMinLabel: min % step === 0 || step - (min % step) >= step / 2,
    showMaxLabel: max % step === 0,
  });
  return { min, max, minInterval: step, maxInterval: step, axisLabel };
}

export function lineOption(chart, until) {
  const lines = stacked(chart.lines);
  const values = lines.flatMap((line) => line.points.map(([, y]) => y));
  const xs = chart.lines.flatMap((line) => line.points.map(([x]) => x));
  const [min, max] = chart.x_range || [Math.min(...xs), Math.max(...xs)];
  const years = chart.x_label === "Year";
  const isDated = years && min > 1000; // such numbers need no label
  const top = Math.max(
    ...values,
    ...(chart.bands || []).flatMap((band) => band.points.map(([, , high]) => high)),
  );
  const fillsPercent = chart.y_label.startsWith("%") && top > 80 && top <= 100;
  const xLabel = years ? (year) => String(Number(year.toFixed(1))) : number;
  const marks = (chart.marks || []).filter(({ x }) => !(x <= min || x >= max));
  const levels = [...values, ...marks.filter(({ y }) => y !== undefined).map(({ y }) => y)];
  const series = lines.map((line, position) => lineSeries(line, position, until));
  // While playing, the whole run sets the scale, so that the axis stands still.
  const extent = [
    [min, Math.min(...levels)],
    [max, Math.max(...levels)],
  ];
  series.push({
    type: "scatter",
    data: extent,
    symbolSize: 0,
    markLine: markLines(marks),
    silent: true,
    tooltip: { show: false },
  });
  series.push(...(chart.bands || []).flatMap(bandSeries));
  if (chart.arrows) series.push(arrowSeries(chart.arrows));
  return {
    grid: {
      left: 4,
      right: rem(1.1),
      top: rem(marks.length ? 1.1 : 0.6),
      bottom: rem(isDated ? 0.4 : 1.4),
      containLabel: true,
    },
    xAxis: axis(isDated ? "" : chart.x_label, {
      ...(chart.arrows ? { scale: true } : years ? yearAxis(min, max) : { min, max }),
      splitLine: { show: false },
      axisPointer: { label: { formatter: ({ value }) => xLabel(value) } },
    }),
    yAxis: axis("", {
      scale: Boolean(chart.zoomed),
      splitNumber: chart.small ? 3 : 5,
      max: fillsPercent ? 100 : null,
    }),
    tooltip: {
      show: !chart.arrows,
      trigger: "axis",
      confine: true,
      valueFormatter: (value) => number(typeof value === "number" ? +value.toPrecision(3) : value),
      textStyle: { fontSize: rem(chart.lines.length > 8 ? 0.65 : 0.85) },
      className: chart.lines.length > 8 ? "dense" : "",
    },
    series,
  };
}

export function heatOption(chart) {
  const values = chart.cells.map(([, , value]) => value);
  const [min, max] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const categories = (data) => ({ type: "category", data, axisLabel: labels() });
  return {
    grid: { left: rem(1.9), right: rem(6), top: 10, bottom: rem(1.4), containLabel: true },
    xAxis: axis(chart.x_label, categories(chart.columns)),
    yAxis: axis(chart.y_label, {
      ...categories(chart.rows),
      nameGap: rem(0.9 + 0.44 * Math.max(...chart.rows.map((row) => row.length))),
    }),
    visualMap: {
      min,
      max: max > min ? max : min + 1,
      right: 0,
      top: "middle",
      itemHeight: 200,
      textStyle: labels(),
      text: [number(max), number(min)],
      inRange: { color: VIRIDIS },
      formatter: number,
    },
    series: [
      {
        type: "heatmap",
        data: chart.cells,
        label: {
          show: true,
          fontSize: rem(0.75),
          formatter: ({ value }) => number(Number(value[2].toPrecision(3))),
        },
        itemStyle: { borderColor: "#fff", borderWidth: 2 },
      },
    ],
  };
}
