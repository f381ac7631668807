import uPlot from "uplot";
import type { IndexView, Levels } from "../../api";
import { number } from "../../dom";

const secondsInDay = 86_400;
const height = 170;

/** The levels, with the saved file's beside them when they differ, and the benchmark's. */
export class Chart {
  private plot: uPlot | null = null;

  constructor(private readonly parent: HTMLElement) {
    new ResizeObserver(() => { if (parent.clientWidth > 0) this.plot?.setSize({ width: parent.clientWidth, height }); }).observe(parent);
  }

  show(levels: Levels | null, benchmark: IndexView["benchmark"] = null): void {
    this.plot?.destroy();
    this.plot = null;
    if (!levels) return;

    const { days, edited, saved, places } = levels;
    const value = (_: uPlot, level: number | null) => (level === null ? "" : number(level, places));
    const style = getComputedStyle(this.parent);
    const textSize = Math.round(parseFloat(style.fontSize) * 0.8);
    const axis = {
      stroke: "#5a6573",
      font: `${textSize}px ${style.fontFamily}`,
      ticks: { show: false },
      grid: { stroke: "#e9edf1", width: 1 }
    };
    const seconds = days.map((day) => day * secondsInDay);
    this.plot = new uPlot({
      width: this.parent.clientWidth,
      height,
      tzDate: (time) => uPlot.tzDate(new Date(time * 1000), "Etc/UTC"),
      cursor: { y: false },
      axes: [
        { ...axis, size: 3.7 * textSize, space: 4.5 * textSize, grid: { show: false } },
        { ...axis, size: 4.8 * textSize, values: (_, ticks) => ticks.map((tick) => tick.toLocaleString("en-US")) }
      ],
      series: [
        { label: "Day", value: (_, time: number | null) => (time === null ? "" : new Date(time * 1000).toISOString().slice(0, 10)) },
        ...(benchmark ? [{ label: benchmark.id, stroke: "#7b5cb3", width: 1.2, dash: [5, 3], spanGaps: true, value }] : []),
        ...(saved ? [{ label: "Saved", stroke: "#c9711a", width: 1.2, value }] : []),
        { label: saved ? "Edited" : "Level", stroke: "#14508c", width: 1.6, value },
      ],
    }, [seconds, ...benchmark ? [benchmark.levels] : [], ...saved ? [saved] : [], edited], this.parent);
    this.plot.over.role = "img";
    this.plot.over.ariaLabel = "The index's level over time";
  }
}
