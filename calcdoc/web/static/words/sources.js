// The words of tables and drawings that are brought in.

export default {
  sources: ["Tables and drawings", "Таблицы и чертежи"],
  sourcesHint: [
    "Drop a table of loads or members, or a floor plan in DXF, anywhere on the page.",
    "Перетащите на страницу таблицу нагрузок или элементов либо план этажа в DXF.",
  ],
  drop: ["Drop a table or a DXF here", "Отпустите здесь таблицу или DXF"],
  table: ["Table", "Таблица"],
  floor: ["Floor plan", "План этажа"],
  sheet: ["Sheet", "Лист"],
  holds: ["It holds", "Содержимое"],
  loads: ["Loads", "Нагрузки"],
  slab: ["Slab's outline", "Контур плиты"],
  supports: ["Columns", "Колонны"],
  walls: ["Walls", "Стены"],
  openings: ["Openings", "Отверстия"],
  heads: ["Drop panels and capitals", "Капители и банкетки"],
  labels: ["Marks, if drawn", "Марки, если есть"],
  axes: ["Axes", "Оси"],
  takeAs: ["Take it", "Как добавить"],
  asNew: ["as one more file", "как ещё один файл"],
  inPlaceOf: ["in place of {file}", "вместо {file}"],
  replaceFile: ["Replace", "Заменить"],
  replaceFileHint: [
    "The settings are kept. The old file stays in the folder, and Undo returns to it.",
    "Настройки сохранятся. Прежний файл останется в папке, и замену можно будет отменить.",
  ],
  isThere: ["The project already has this file, unchanged.", "Этот файл уже есть в проекте, и он не изменился."],
  prefix: ["Prefix of marks", "Приставка к маркам"],
  unit: ["Drawing's unit", "Единица чертежа"],
};
