// The words of keeping bars and accepting remarks.

export default {
  keepBars: ["Keep this choice", "Зафиксировать"],
  keepBarsHint: [
    "Write it into the form, so that it no longer follows the loads",
    "Записать результат подбора в форму, чтобы он больше не зависел от нагрузок",
  ],
  acceptRemark: ["Accept", "Принять"],
  acceptTitle: ["Accept the remark", "Принять замечание"],
  acceptReason: ["Your reason", "Обоснование"],
  acceptForAll: ["For all members that have this remark", "Для всех элементов с этим замечанием"],
  acceptShared: ["This answer is shared by {ids}.", "Этот ответ общий для элементов {ids}."],
  acceptHint: [
    "The report prints your reason beside the remark. The verdict does not change.",
    "Обоснование печатается в отчёте рядом с замечанием. Результат проверки не меняется.",
  ],
  acceptWithdraw: ["Withdraw", "Отозвать"],
  acceptedAs: ["Accepted: {reason}", "Принято: {reason}"],
};
