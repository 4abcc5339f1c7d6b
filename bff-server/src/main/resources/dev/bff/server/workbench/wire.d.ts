// The parts of the server's JSON that the workbench reads.
type Values = Record<string, string | string[] | boolean>;
type Ask = { values: Values; table?: string; table_base64?: string; table_name?: string };
type Message = { code: string; message: string; input?: string; choices?: string[]; line?: number; column?: string; rows?: Message[] };
type Parameter = { name: string; meaning: string; default: number | null; choices: string[]; role: string };
type Provider = {
  kind: string;
  id: string;
  description: string;
  parameters: Parameter[];
  signed?: boolean;
  sample_sizes?: string[];
  conditioning?: { total: string; baseline: string; total_from: string[] };
};
type Axis = { title: string; ticks: [number, string][] };
type Lines = {
  kind: "lines";
  title: string;
  captions: string[];
  x: Axis;
  y: Axis;
  zero: number | null;
  series: { label: string; kind: string; style: number; x: number[]; y: (number | null)[] }[];
  guides: [number, string][];
  marks: [number, number, string][];
  bands: [number, number, number][];
};
type Rows = {
  kind: "rows";
  title: string;
  captions: string[];
  x: Axis;
  zero: number | null;
  headings: string[];
  rows: { label: string; mark: string; texts: string[]; span: (number | null)[] }[];
};
type Answer = {
  conclusions: string[];
  warnings: Message[];
  notes: string[];
  figure?: (Lines | Rows)[];
  curves?: { prior: string }[];
};
type Inspection = Answer & {
  columns: string[];
  first_lines: { line: number; cells: string[] }[];
  reading: { columns: { column: string; input: string; only_checked: boolean }[] };
  faults: Message[];
};
