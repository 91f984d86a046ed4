export type { Column, Columns, RowValues } from './columns';
export {
  openTable,
  readTable,
  type Table,
  type TableOptions,
  type TableRow,
  type WholeTable,
} from './read-table';
export type { TableSource } from './source';
