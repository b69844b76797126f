import * as Plot from '@observablehq/plot';
import { useEffect, useRef, useState } from 'react';
import { compact, type Format, plain } from '../data/format';

const COLOURS = 6;

export const colourOf = (series: number): string => `var(--series-${series % COLOURS})`;

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  /** Or what makes them for a width in pixels. */
  options: Plot.PlotOptions | ((width: number) => Plot.PlotOptions);
  /** The names of the series, in the order of their colours. */
  legend?: readonly string[];
}

/** Redrawn at the width that it is given, so that its text stays the same size. */
export function Chart({ label, options: given, legend = [] }: ChartProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (!width) return;
    const options = typeof given === 'function' ? given(width) : given;
    const margins = { marginLeft: 56, marginRight: 16, marginTop: 30, marginBottom: 42 };
    const [x, y] = [
      { labelArrow: false, labelAnchor: 'center', ...options.x } as const,
      { labelArrow: false, grid: true, ...options.y },
    ];
    const plot = Plot.plot({ width, height: 290, ...margins, style: { fontSize: '12px' }, ...options, x, y });
    // The frame has the chart's label. Plot's own, on each group of marks, would say only "rect" or "line".
    plot.setAttribute('aria-hidden', 'true');
    frame.current?.replaceChildren(plot);
  }, [given, width]);
  return (
    <figure>
      {legend.length > 1 && (
        <ul className="legend">
          {legend.map((name, k) => (
            <li key={k}>
              <span style={{ background: colourOf(k) }} />
              {name}
            </li>
          ))}
        </ul>
      )}
      <div ref={frame} className="chart" role="img" aria-label={label} />
    </figure>
  );
}

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

interface LinesProps {
  label: string;
  series: readonly Series[];
  x: string;
  y: string;
  /** Of a value in a tooltip. */
  format: Format;
  tickFormat?: Format;
  log?: boolean;
}

export function Lines({ label, series, x, y, format, tickFormat = compact, log }: LinesProps) {
  const drawn = series.map(({ name, points }) =>
    points.filter(([, value]) => !log || value > 0).map(([at, value]) => ({ name, at, value })),
  );
  const values = drawn.flat().map(({ value }) => value);
  const marks = [
    log ? null : Plot.ruleY([0], { strokeOpacity: 0.4 }),
    ...drawn.map((points, k) =>
      Plot.line(points, {
        x: 'at',
        y: 'value',
        stroke: colourOf(k),
        strokeWidth: 2,
        strokeDasharray: k < COLOURS ? undefined : '5 3',
      }),
    ),
    Plot.tip(
      drawn.flat(),
      Plot.pointer({
        x: 'at',
        y: 'value',
        title: ({ name, at, value }: (typeof drawn)[0][0]) => `${name}\n${x}: ${plain(at)}\n${y}: ${format(value)}`,
      }),
    ),
  ];
  const options: Plot.PlotOptions = {
    x: { label: x },
    y: { label: y, ...(log ? logAxis(tickFormat, values) : { tickFormat, nice: true }) },
    marks,
  };
  return <Chart label={label} legend={series.map(({ name }) => name)} options={options} />;
}

/** With a line at each power of ten that the values, all above 0 and at most 1, lie among. */
export function logAxis(format: Format, values: readonly number[]): Plot.ScaleOptions {
  const powers = values.map((value) => -Math.log10(value));
  const top = Math.floor(Math.min(...powers, 12));
  const bottom = Math.ceil(Math.max(...powers, top + 1));
  const ticks = Array.from({ length: bottom - top + 1 }, (_, k) => Number(`1e${-top - k}`));
  return {
    type: 'log',
    domain: [ticks[ticks.length - 1], ticks[0]],
    ticks,
    tickFormat: format,
  };
}

export function zip(xs: readonly number[], ys: readonly number[]): [number, number][] {
  return xs.map((x, k) => [x, ys[k]]);
}
