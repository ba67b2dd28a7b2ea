import type { VNode } from 'preact';
import type { Overview } from '../../results/overview/overview.js';
import { counted } from '../wording.js';

interface SliderProps {
  cuts: Overview['cuts'];
  level: number;
  onInput: (level: number) => void;
  onSettled: (cut: number) => void;
}

export function CutSlider({ cuts, level, onInput, onSettled }: SliderProps): VNode {
  const { cut, total } = cuts[level]!;
  return (
    <label class="cut">
      <span>Cut</span>
      <input
        type="range"
        aria-label="Cut"
        aria-valuetext={`${cut}, which keeps ${counted(total, 'row')}`}
        min={0}
        max={cuts.length - 1}
        value={level}
        onInput={({ currentTarget }) => onInput(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => onSettled(cuts[currentTarget.valueAsNumber]!.cut)}
      />
      <span class="quiet">{cut > 0 ? `degree ≥ ${cut.toFixed(2)}` : 'any degree'}</span>
    </label>
  );
}
