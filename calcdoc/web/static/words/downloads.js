// The words of downloads.

export default {
  building: ["Building the file…", "Файл готовится…"],
  elapsed: ["{n} s", "{n} с"],
  notBuilt: ["The file was not built.", "Файл не создан."],
  "format.html": ["Report for a browser", "Отчёт для браузера"],
  "format.pdf": ["Report for printing", "Отчёт для печати"],
  "format.docx": ["Report for Word", "Отчёт для Word"],
  "format.xlsx": ["Summary for Excel", "Сводка для Excel"],
  "format.json": ["The whole calculation as data", "Весь расчёт в виде данных"],
  "format.dxf": ["Drawing for CAD", "Чертёж для САПР"],
};
