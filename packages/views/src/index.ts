export {
  type CreateViewOptions,
  createView,
  type DeleteViewOptions,
  deleteView,
  type UpdateViewOptions,
  updateView,
} from "./editing.js";
export { type DetailViewOptions, detailView, type ListViewOptions, listView } from "./reading.js";
