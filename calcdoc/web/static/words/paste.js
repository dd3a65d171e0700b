// The words of pasting loads.

export default {
  paste: ["Paste from Excel…", "Вставить из Excel…"],
  pasteTitle: ["Loads from Excel", "Нагрузки из Excel"],
  pasteCells: ["Copied cells, with or without their header", "Скопированные ячейки, с заголовком или без"],
  pasteColumns: ["Columns and units, if there is no header", "Столбцы и единицы, если заголовка нет"],
  pasteAdd: ["Add to the loads", "Добавить к нагрузкам"],
  pasteReplace: ["Replace the loads", "Заменить нагрузки"],
};
