// The parts of report.json that the page reads, and the page's own types, for `tsc --checkJs`.

/** In the order of `Digest.metrics`. */
type Values = number[];

interface Point {
  rank: number;
  on_front: boolean;
  label: string;
  family: number;
  settings: string[];
  metrics: Values;
  layout: number;
  area_mm2: number[];
  power_mw: number[];
  delay_ns: number[];
  accuracy?: Record<string, number | [value: number, low: number, high: number]>;
}

interface Effect {
  key: string;
  values: string[];
  metrics: Values[];
}
interface Contender {
  label: string;
  nominal: Values;
  low: Values;
  high: Values;
  first_share: number;
}
interface Sensitivity {
  key: string;
  at_low: number;
  at_high: number;
}
interface Uncertainty {
  samples: number;
  metric: string;
  contenders: Contender[];
  sensitivities: Sensitivity[];
}
interface Published {
  label: string;
  metrics: Record<string, number>;
}
interface Summary {
  hardware: string;
  technology: string;
  workloads: string[];
  designs: [string, number][];
}
interface MetricDisplay {
  title: string;
  label: string;
  unit: string;
  higher_is_better: boolean;
}

interface Group {
  workload: string;
  technology: string;
  config: string;
  feasible: number;
  limits: string;
  warnings: string[];
  notes?: string[];
  caution?: { best_correct: string };
  points: Point[];
  effects: Effect[];
  published: Published[];
  soft_values: number[];
  uncertainty?: Uncertainty;
}

interface SquareEntry {
  name: string;
  technology: string;
  design: string;
  total_latency_us: number;
  total_energy_nj: number;
  total_area_mm2: number;
  score: number;
}
interface Square {
  workload: string;
  contenders: SquareEntry[];
}

interface Digest {
  title: string;
  version: string;
  metrics: string[];
  rank_by: string;
  pareto: string[];
  design_keys: string[];
  swept_keys: string[];
  constraints: string[];
  rejected: [string, number][];
  groups: Group[];
  summaries: Summary[];
  maps: { panels: { cells: Square[] }[] }[];
  layouts: { components: string[]; critical_path: string[] }[];
  soft_values: { key: string; value: string; kind: string; source: string }[];
  display: {
    metrics: MetricDisplay[];
    plot_metrics: string[];
    table_metrics: string[];
    families: { name: string; colour: string; baseline: boolean }[];
    groups: { answer: string; coverage: string; caution: string }[];
    summary_cautions: string[];
    census: string;
    verdict: string[];
  };
}

interface Metric extends MetricDisplay {
  name: string;
  index: number;
}

/** What points can be coloured and filtered by. `values` are those in the group, in order. */
interface Parameter {
  name: string;
  of: (point: Point) => string;
  values: string[];
}

type Content = Node | string | Content[];

interface Column<Row> {
  head: Content;
  cell: (row: Row) => Content;
  kind?: "text" | "wide";
}

interface Mark {
  x: number;
  y: number;
  label?: string;
  point?: Point;
}
type Layer = import("chart.js").ChartDataset<"scatter", Mark[]>;
