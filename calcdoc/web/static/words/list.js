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
};
