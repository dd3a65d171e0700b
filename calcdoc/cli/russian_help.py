"""Prints `--help` in Russian: on a Russian system, or where `--lang ru` stands beside it."""

import locale
import os
import sys
from collections.abc import Sequence

import click

_HELP = ("-h", "--help")
_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")
HINT = "In Russian: calcdoc --help --lang ru"

_ABOUT = """Расчёты на продавливание и по наклонным сечениям, которые эксперт может проверить строка за строкой.

PROJECT — файл TOML или папка, в которой лежит project.toml. Код возврата: 0 — выполнено, 1 — прочность элемента не
подтверждена, 2 — ошибка в исходных данных или в команде либо не удалось записать файл."""
# The first paragraph of each stands in the list of commands.
COMMANDS = {
    "new": "Создать проект из готового примера. Ничего не перезаписывает.",
    "inspect": "Показать, что есть в таблице или чертеже, и вывести заготовку для файла проекта.",
    "check": "Выполнить расчёт и вывести сводку. Код 1, если прочность элемента не подтверждена.",
    "build": "Записать отчёт и вывести сводку. Код 0 и в том случае, если прочность не обеспечена.",
    "freeze": "Записать подобранную поперечную арматуру в проект, чтобы она больше не менялась вслед за усилиями.\n\n"
    "Без ID — для всех узлов с select = true. Узел, которому арматура не нужна, записывается как узел без неё. "
    "Код 1, если для какого-то узла подобрать арматуру не удалось.",
    "explain": "Показать, как получена величина, вплоть до исходных данных.\n\n"
    "NAME — имя из `values` в `check --json`, например F_b_ult. Без него объясняется коэффициент использования: что "
    "на него влияет и какую силу выдержит элемент. Вместо PROJECT можно указать готовый отчёт.",
    "verify": "Пересчитать готовый отчёт по нему самому. Код 1 при расхождении.",
    "diff": "Сравнить два проекта или отчёта. Код 1, если они различаются.",
    "validate": "Сопоставить методы с опытами.\n\n"
    "TESTS — файл CSV или книга с единицами в заголовках либо набор: filatov2021 (плиты) или le2025 (балки).",
    "methods": "Перечислить методы и готовые листы или показать данные, область применения и формулы одного.",
    "schema": "Вывести схему JSON для файла проекта или протокола расчёта.",
    "serve": "Открыть редактор в браузере. Проекта PROJECT может ещё не быть; без него предлагаются недавние.",
}
# By "command --flag", or by the flag alone where it means the same everywhere.
OPTIONS = {
    "--help": "Показать эту справку.",
    "--version": "Показать версию.",
    "--plugin": "Файл Python с вашим собственным методом. Выполняется как программа. Можно повторять.",
    "--lang": "Язык вместо заданного в проекте или отчёте.",
    "--units": "Единицы вместо заданных в проекте.",
    "--example": "Какой пример скопировать.",
    "--json": "Вывести все результаты и величины в формате JSON.",
    "--output": "Записать результат в этот файл.",
    "build --output": "Файл отчёта: .html, .pdf, .docx; .json — полный протокол, .xlsx — таблица, .dxf — контуры и "
    "арматура. Можно повторять.",
    "methods --output": "Скопировать готовый лист M в этот файл, чтобы изменить его.",
    "--detail": "Для каких элементов печатать расчёт: ни для каких (summary), для худшего из однотипных (typical) или "
    "из различающихся только усилиями (governing) и для всех не прошедших, либо для всех (full).",
    "--working": "Подробность расчёта: только шаги, от которых зависят проверки (brief), или все (complete).",
    "--formulas": "Добавить в .xlsx сам расчёт в виде действующих формул.",
    "build --load": "Напечатать расчёт и для этого сочетания, с той же арматурой. Можно повторять.",
    "explain --load": "Это сочетание вместо определяющего.",
    "--engine": "Чем верстать PDF вместо заданного в проекте.",
    "--only": "Только этот элемент. Можно повторять.",
    "--templates": "Папка с шаблонами, заменяющими встроенные.",
    "explain --method": "Этот метод вместо заданного для элемента.",
    "validate --method": "Метод. Можно повторять.",
    "--depth": "Не больше стольких уровней вглубь.",
    "--sheet": "Лист, если в книге их несколько.",
    "--port": "По умолчанию 8765, а если он занят — любой свободный.",
    "--no-browser": "Только вывести адрес.",
}


def is_wanted(arguments: Sequence[str]) -> bool:
    """Return whether the arguments ask for help, and it should be in Russian."""
    if arguments and not any(each in _HELP for each in arguments):
        return False
    words = " ".join(arguments).replace("--lang=", "--lang ").split()
    if "--lang" in words[:-1]:
        return words[words.index("--lang") + 1] == "ru"
    stated = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "")
    if not stated and sys.platform == "win32":
        stated = locale.getlocale()[0] or ""  # such as "Russian_Russia"
    return stated.lower().startswith("ru")


def page(group: click.Group, context: click.Context, arguments: Sequence[str]) -> str:
    """Return the help of the command that the arguments name, or else of the whole program."""
    name = next((each for each in arguments if each in COMMANDS), "")
    command = group.get_command(context, name) or group
    own = click.Context(command, parent=context, info_name=name) if name else context
    formatter = context.make_formatter()
    usage = " ".join(command.collect_usage_pieces(own)).replace("OPTIONS", "ПАРАМЕТРЫ").replace("COMMAND", "КОМАНДА")
    formatter.write_usage(own.command_path, usage.replace("ARGS", "АРГУМЕНТЫ"), "Вызов: ")
    formatter.write_paragraph()
    with formatter.indentation():
        formatter.write_text(COMMANDS.get(name, _ABOUT))
    records = ((param, param.get_help_record(own)) for param in command.get_params(own))
    with formatter.section("Параметры"):
        formatter.write_dl([(record[0], option_help(name, param) or record[1]) for param, record in records if record])
    if not name:
        with formatter.section("Команды"):
            formatter.write_dl([(each, COMMANDS[each].partition("\n")[0]) for each in group.list_commands(context)])
    return formatter.getvalue().rstrip()


def option_help(command: str, option: click.Parameter) -> str | None:
    flag = max(option.opts, key=len)
    return OPTIONS.get(f"{command} {flag}") or OPTIONS.get(flag)
