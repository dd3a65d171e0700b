"""Prints, after the tree of a utilization, the inputs that move it most and the largest force that passes."""

from collections.abc import Iterable, Iterator

from calcdoc.audit.explain import largest_force, sensitivity
from calcdoc.audit.explain.subject import REFUSALS
from calcdoc.audit.explain.tree import words
from calcdoc.calculation.project import reason_for
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.text import Amount, Text
from calcdoc.model.kinds import KINDS
from calcdoc.report import wording
from calcdoc.report.style import Style, rounded

Effects = list[tuple[str, str, str]]  # an input's key, its change, and that of the utilization

_SHOWN = 10
_CHOSEN = Text(
    "Below, the shear reinforcement stays as it was chosen.", "Далее поперечная арматура остаётся такой, как подобрана."
)
_INSEPARABLE = Text(
    "What the method chose here cannot be held fixed, so inputs are not varied and no largest force is sought. "
    "Write the shear reinforcement into the project instead of select.",
    "Подобранные методом параметры не удаётся зафиксировать, поэтому влияние данных и наибольшая сила не "
    "определяются. Задайте поперечную арматуру в проекте вместо select.",
)


def margin_lines(parts: Iterable[str | Effects]) -> Iterator[str]:
    for part in parts:
        if isinstance(part, str):
            yield part
        else:
            widths = [max((len(row[n]) for row in part), default=0) for n in (0, 1)]
            yield from (f"  {key:{widths[0]}}  {change:{widths[1]}}  {outcome}" for key, change, outcome in part)


def margin(run: MethodRun, style: Style) -> Iterator[str | Effects]:
    if not run.member.loads and run.utilization is None:
        return
    yield ""
    single = sensitivity.alone(run)
    if single is None:
        yield words(_INSEPARABLE, style)
        return
    if sensitivity.SELECT in run.member.given:
        yield words(_CHOSEN, style)
    if single.utilization is not None:
        yield from _effects(single, style)
        yield ""
    if force := KINDS[run.member.kind].force:
        yield from (words(text, style) for text in _limit(single, force, style))


def _effects(run: MethodRun, style: Style) -> Iterator[str | Effects]:
    found = sensitivity.sensitivity(run)
    base = run.utilization or 0.0
    title = Text(
        "Inputs that move the utilization most, each changed alone:",
        "Данные, сильнее всего влияющие на коэффициент использования (меняются по одному):",
    )
    yield words(title if found.effects else Text("No input moves it.", "Исходные данные на него не влияют."), style)
    rows = []
    for effect in found.effects[:_SHOWN]:
        old, new = (style.amount(each) if isinstance(each, Amount) else each for each in (effect.old, effect.new))
        outcome = f"{style.ratio(base)} -> {style.ratio(effect.utilization)}"
        if base:
            share = rounded(100 * (effect.utilization / base - 1), 2)
            outcome += f" ({'+' * (share > 0)}{style.number(share)} %)"
        if effect.verdict != run.verdict:
            outcome += f", {words(wording.VERDICT[effect.verdict], style)}"
        rows.append((effect.key, words(Text.verbatim(f"{old} -> {new}"), style), outcome))
    yield rows
    if found.untried:
        keys = ", ".join(found.untried[:_SHOWN]) + ", …" * (len(found.untried) > _SHOWN)
        text = Text("  Could not be varied ({n}): {keys}", "  Не варьировались ({n}): {keys}")
        yield words(text.format(n=len(found.untried), keys=keys), style)


def _limit(run: MethodRun, force: str, style: Style) -> Iterator[Text]:
    unit = style.unit("kN")
    try:
        limit = largest_force.largest(run, unit)
    except REFUSALS as error:
        text = Text("The largest {force} was not found: {why}", "Наибольшая сила {force} не найдена: {why}")
        yield text.format(force=force, why=reason_for(error, run.method)[1])
        return
    if limit.force is None:
        yield Text(
            "No {force} passes with the other actions unchanged:",
            "Ни при какой силе {force} проверка не проходит, если остальные усилия не менять:",
        ).format(force=force)
        yield from _reasons(limit.run, style)
        return
    yield Text(
        "Largest {force} that passes with the other actions unchanged: {value} (utilization {ratio})",
        "Наибольшая сила {force}, при которой проверка проходит (остальные усилия те же): {value} "
        "(коэффициент использования {ratio})",
    ).format(
        force=force,
        value=style.with_unit(style.number(limit.force), unit),
        ratio=style.ratio(limit.run.utilization or 0.0),
    )
    if limit.beyond is None:
        yield Text("  The search goes no higher.", "  Это верхняя граница поиска.")
    elif (limit.beyond.utilization or 0.0) <= 1 or (limit.run.utilization or 0.0) < 0.99:
        yield Text("  Just above it:", "  При чуть большей силе:")
        yield from _reasons(limit.beyond, style)
    if limit.gap:
        text = Text(
            "  Some smaller forces do not pass, such as {value}:",
            "  При некоторых меньших силах проверка не проходит, например при {value}:",
        )
        yield text.format(value=_force(limit.gap))
        yield from _reasons(limit.gap, style)


def _force(run: MethodRun) -> Amount:
    return Amount(float(run.member.loads[0].given[KINDS[run.member.kind].force].value), "kN")


def _reasons(run: MethodRun, style: Style) -> Iterator[Text]:
    if run.utilization is not None and run.utilization > 1:
        text = Text(
            "  ! With {force} = {value} the utilization is {ratio}.",
            "  ! При {force} = {value} коэффициент использования равен {ratio}.",
        )
        force = KINDS[run.member.kind].force
        yield text.format(force=force, value=_force(run), ratio=style.ratio(run.utilization))
    yield from (Text.verbatim("  ! ") + warning for warning in run.warnings)
