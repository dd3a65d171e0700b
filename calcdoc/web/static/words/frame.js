// The words of the header, the tabs and common buttons.

export default {
  undo: ["Undo", "Отменить"],
  redo: ["Redo", "Вернуть"],
  versions: ["Versions…", "Версии…"],
  examples: ["Examples…", "Примеры…"],
  import: ["Table or DXF…", "Таблица или DXF…"],
  download: ["Download…", "Скачать…"],
  save: ["Save", "Сохранить"],
  saved: ["saved", "сохранено"],
  unsaved: ["unsaved changes", "есть несохранённые изменения"],
  noFile: ["not saved yet", "файл ещё не создан"],
  add: ["Add", "Добавить"],
  copy: ["Copy", "Копия"],
  remove: ["Remove", "Удалить"],
  cancel: ["Cancel", "Отмена"],
  close: ["Close", "Закрыть"],
  inputs: ["Inputs", "Исходные данные"],
  working: ["Full calculation", "Полный расчёт"],
  document: ["Document", "Документ"],
  selection: ["Choice of bars", "Подбор арматуры"],
  defaults: ["Common values", "Общие данные"],
  defaultsHint: [
    "Every member of this kind takes these values, unless it has its own.",
    "Эти значения получает каждый элемент этого вида, если у него не заданы свои.",
  ],
};
