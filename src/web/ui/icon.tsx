import type { VNode } from 'preact';

const PATHS = {
  logo: 'M1 15h3l3.5-10h5L16 15h3',
  check: 'M4 10.5l4 4 8-9',
  close: 'M5 5l10 10M15 5L5 15',
  download: 'M10 3v10M6 9l4 4 4-4M4 17h12',
  upload: 'M10 13V3M6 7l4-4 4 4M4 17h12',
  link: 'M8 12l4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1',
  save: 'M5 3h10v14l-5-3.5L5 17z',
  plus: 'M10 4v12M4 10h12',
  next: 'M8 5l5 5-5 5',
  previous: 'M12 5l-5 5 5 5',
  ascending: 'M10 15V5M6 9l4-4 4 4',
  descending: 'M10 5v10M6 11l4 4 4-4',
  sortable: 'M7 8l3-3 3 3M7 12l3 3 3-3',
  watch: 'M2 10s3-5.5 8-5.5S18 10 18 10s-3 5.5-8 5.5S2 10 2 10zM10 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  merge: 'M3 5h3l5 5-5 5H3M11 10h6M14.5 7.5L17 10l-2.5 2.5',
  trace: 'M3 15l4.5-7 5 4L17 5M13.5 5H17v3.5',
  trash: 'M4 6h12M8 6V3.5h4V6M5.5 6l.8 11h7.4l.8-11',
  draft: 'M4 16l.8-3.6L13.5 3.7l2.8 2.8-8.7 8.7zM11.5 5.7l2.8 2.8',
  alert: 'M10 3l8 14H2zM10 8.5v3.5M10 14.4v.1',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }): VNode => (
  <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
