// The words of the list of members.

export default {
  filter: ["Find a member", "Найти элемент"],
  noMembers: ["No members yet.", "Элементов пока нет."],
  begin: [
    "Press Add, open an example, or drop a DXF plan.",
    "Нажмите «Добавить», откройте пример или перетащите план в DXF.",
  ],
  tally: ["Pass: {n} of {all}", "Проходят: {n} из {all}"],
  newMember: ["New member", "Новый элемент"],
  fromSource: ["It comes from a table or a drawing", "Элемент задан таблицей или чертежом"],
  order: ["Order of the list", "Порядок в списке"],
  "order.project": ["As given", "По порядку"],
  "order.mark": ["By mark", "По марке"],
  "order.utilization": ["By utilization", "По коэфф."],
  "order.result": ["Worst first", "От худших"],
  only: ["Members to show", "Какие элементы показывать"],
  "only.all": ["All", "Все"],
  "only.notPassing": ["Not passing", "Не проходят"],
  "only.passing": ["Passing", "Проходят"],
  "only.remarked": ["With remarks", "С замечаниями"],
  "only.changed": ["Changed here", "С правками"],
  oneStorey: ["Only the plan's storey", "Только этаж на плане"],
  shownCount: ["Listed: {n}", "В списке: {n}"],
  remarkCount: ["Remarks: {n}", "Замечаний: {n}"],
  answeredCount: ["Remarks that are answered: {n}", "Замечаний с ответом автора: {n}"],
  reset: ["Reset", "Сбросить"],
  resetTitle: ["Remove your changes to {id}?", "Сбросить правки элемента {id}?"],
  resetHint: [
    "The member stays as the drawing, the tables and the common values give it. What was typed here is removed:",
    "Элемент останется таким, каким его задают чертёж, таблицы и общие данные. Будет удалено введённое здесь:",
  ],
  noRemoving: [
    "Removes what was typed for it. The member itself is removed in its drawing or table.",
    "Удаляет введённые здесь правки. Сам элемент удаляют в его чертеже или таблице.",
  ],
  noCopy: [
    "It comes from a drawing or a table, so copy it there. To give several members the same values, select them.",
    "Элемент задан чертежом или таблицей; копируйте его там. Чтобы задать одно и то же нескольким, выделите их.",
  ],
};
