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
  labels: ["Marks", "Марки"],
  prefix: ["Prefix of marks", "Приставка к маркам"],
  unit: ["Drawing's unit", "Единица чертежа"],
};
