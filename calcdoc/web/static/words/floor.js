// The words of the floor's plan, and of several members that are changed at once.

export default {
  home: ["Plan of the floor", "План перекрытия"],
  storey: ["Storey", "Этаж"],
  zoomIn: ["Zoom in (+)", "Увеличить (+)"],
  zoomOut: ["Zoom out (−)", "Уменьшить (−)"],
  zoomAll: ["Whole plan", "Весь план"],
  picking: ["Select", "Выделять"],
  floorHint: [
    "Click a joint to open it. Ctrl+click or Shift+drag selects several.",
    "Щелчок открывает узел. Ctrl+щелчок или рамка с Shift выделяют несколько.",
  ],
  pickingHint: ["Click joints, or drag a box round them.", "Щёлкайте по узлам или обведите их рамкой."],
  floorKeys: [
    "Plan of the floor. Arrows move it, + and − zoom, Home shows it whole, Page Up and Page Down change the storey.",
    "План перекрытия. Стрелки сдвигают его, + и − меняют масштаб, Home показывает целиком, Page Up и Page Down меняют этаж.",
  ],
  noPlan: [
    "There is no plan to show until the faults at the right are corrected.",
    "План появится после исправления ошибок, перечисленных справа.",
  ],
  unchecked: ["Not checked", "Не проверяется"],
  drawingFault: ["Fault of the drawing", "Ошибка чертежа"],
  onThePlan: ["On this plan", "На этом плане"],
  hasRemarks: ["Has remarks", "Есть замечания"],
  commonContour: ["Common contour", "Общий контур"],
  selected: ["Selected: {n}", "Выделено: {n}"],
  selectShown: ["Select all", "Выделить все"],
  deselect: ["Clear the selection", "Снять выделение"],
  changeSelected: ["Change…", "Изменить…"],
  severalTitle: ["Members changed at once: {n}", "Одновременно изменяются элементы: {n}"],
  severalHint: [
    "What you type goes to each of them, and is undone as one step. Other values stay as they are.",
    "Введённое значение получает каждый из них; отменяется это одним шагом. Остальные данные не меняются.",
  ],
  differs: ["they differ", "разные"],
  selectedMembers: ["Selected members", "Выделенные элементы"],
};
