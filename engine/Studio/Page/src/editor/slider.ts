/** A parameter declares no range, so the slider takes one from its value, and keeps it while values fall on it. */
export function fit(slider: HTMLInputElement, value: number, isPercent: boolean): void {
  slider.value = String(value);
  if (slider.max && Number(slider.value) === value && value < Number(slider.max)) return;
  const reach = Math.abs(value) * 3 || 10;
  const finest = 10 ** -(String(value).split(".")[1]?.length ?? 0);
  const round = 10 ** Math.floor(Math.log10(reach / 20));
  const step = isPercent ? Math.min(finest, round) : round > 1 && value % round === 0 ? round : finest < 1 ? Math.min(finest, round) : 1;
  const most = isPercent && value <= 100 ? Math.min(Math.ceil(reach), 100) : Math.ceil(reach);
  Object.assign(slider, { step: step.toPrecision(1), min: String(value < 0 ? -most : 0), max: String(most), value: String(value) });
}
