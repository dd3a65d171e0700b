"""The names by which a reviewer knows the methods. They go by id, so that a stored trace of any release has them."""

from calcdoc.engine.text import Text, by_reader
from calcdoc.engine.trace import MethodInfo

# Those that the short name of their source does not name in full.
_NAMES = {
    "sp63": Text("SP 63.13330.2018", "СП 63.13330.2018"),
    "sp63-simplified": Text("SP 63.13330.2018, simplified", "СП 63.13330.2018, упрощённый расчёт"),
    "sp63-ixy": Text("SP 63 with the product of inertia", "СП 63 с учётом центробежного момента инерции"),
    "mc2010": Text.verbatim("fib Model Code 2010"),
    "filatov2021": Text("Filatov and Galyautdinov, 2021", "Филатов, Галяутдинов, 2021"),
    "budarin2025": Text("Budarin et al., 2025", "Бударин и др., 2025"),
    "trekin2024": Text("Trekin et al., 2024", "Трекин и др., 2024"),
}


def name_of(method: MethodInfo) -> Text:
    return _NAMES.get(method.id, method.source.name)


def id_or_name(method: MethodInfo) -> Text:
    """Name a method inside a remark: by its id for the engineer, and by its name for the reviewer."""
    return by_reader(engineer=Text.verbatim(method.id), reviewer=name_of(method))
