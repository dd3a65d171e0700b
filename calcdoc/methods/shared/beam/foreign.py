"""What Eurocode 2 and ACI 318 treat alike in a beam: rules for stirrups and axial force, and loads taken whole."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Choice,
    Clause,
    Condition,
    Expr,
    Input,
    Item,
    Step,
    Text,
    When,
    advice,
    fail,
    given,
    maximum,
    needs,
    note,
    require,
)
from calcdoc.engine.expression import Constant
from calcdoc.methods.shared.beam.inputs import BeamActions, CrossSection, Stirrups
from calcdoc.methods.shared.keys import in_project


def member_kind(source: Clause) -> Choice:
    words: dict[str | bool, Text] = {
        "beam": Text("a beam", "балка"),
        "exempt": Text(
            "a slab, or another member exempt from minimum stirrups",
            "плита или другой элемент, в котором минимальное поперечное армирование не требуется",
        ),
    }
    return Choice(
        "member", "options.member", words, default="beam", source=source, title=Text("Kind of member", "Вид элемента")
    )


def crushed(condition: Condition, source: Clause) -> Item:
    text = Text("The axial compression alone crushes the concrete.", "Продольное сжатие исчерпывает прочность бетона.")
    return fail(condition, text, source, stops=True, code="concrete-crushed")


def torn(condition: Condition, source: Clause) -> Item:
    text = Text(
        "The axial tension leaves the concrete no resistance to shear, and there are no stirrups.",
        "При заданной растягивающей силе бетон поперечную силу не воспринимает, а хомутов нет.",
    )
    return fail(condition, text, source, stops=True, code="no-concrete-resistance")


def enough_stirrups(condition: Condition, source: Clause) -> Item:
    text = Text("The stirrups are at least the minimum", "Поперечное армирование не меньше минимального")
    return require(condition, text, source, code="minimum-stirrups")


def spacing_along(condition: Condition, source: Clause) -> Item:
    text = Text("The stirrups' spacing is within its limit", "Шаг хомутов не больше предельного")
    return require(condition, text, source, code="stirrup-spacing")


def legs_across(
    section: CrossSection, stirrups: Stirrups, limit: Expr, usual_cover: Constant, source: Clause
) -> list[Item]:
    """Declare the rule on the spacing of legs. Given only their area, two legs must do or the check stays open."""
    cover = Input(
        "c",
        "options.cover",
        unit="mm",
        default=usual_cover,
        limits=(5, 100),
        title=Text("Side cover to the stirrups", "Боковой защитный слой хомутов"),
    )
    counted, inside = given(stirrups.legs), section.b - 2 * cover
    s_t = Step(
        "s_t",
        [
            Case(
                counted,
                maximum(inside - stirrups.diameter, 0) / maximum(stirrups.legs - 1, 1),
                note=Text("The legs are taken as evenly spaced.", "Ветви расположены по ширине сечения равномерно."),
            ),
            Case(None, maximum(inside, 0), note=Text("Two legs are assumed.", "Приняты две ветви.")),
        ],
        unit="mm",
        source=DERIVED,
        title=Text("Spacing of the legs across the web", "Расстояние между ветвями хомутов по ширине сечения"),
    )
    within = Text(
        "The spacing of the legs across the web is within its limit",
        "Расстояние между ветвями хомутов не больше предельного",
    )
    unknown = Text(
        "The number of legs is not given, and two would be too far apart across the web.",
        "Число ветвей хомутов не задано, а двух ветвей по ширине сечения недостаточно.",
    ) + advice(
        "Give the stirrups' diameter and legs instead of A_sw.", "Задайте для хомутов diameter и legs вместо A_sw."
    )
    return [
        When(counted, [require(s_t <= limit, within, source, code="leg-spacing")]),
        When(~counted, [s_t, needs(s_t <= limit, unknown, source, code="leg-spacing-unknown")]),
    ]


def unused_inputs(actions: BeamActions) -> list[Item]:
    whole = Text(
        "The full shear at the support is taken: the reductions that the code allows for loads near a support are "
        "not used.",
        "Поперечная сила на опоре принята без уменьшения, допускаемого нормами для нагрузок вблизи опоры.",
    )
    factor = Text(
        "The factor $gamma_b1$ belongs to SP 63, and is not used here.",
        "Коэффициент $gamma_b1$ относится к СП 63 и здесь не учитывается.",
    )
    return [
        note(whole, when=actions.uniform_load | actions.point_load),
        note(factor, when=in_project("beam_shear", "concrete.gamma_b1")),
    ]
