"""A beam's section, stirrups and load, under a method's own symbols."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Clause,
    Condition,
    Input,
    Item,
    Step,
    Text,
    advice,
    constant,
    given,
    needs,
    warn,
)

_RATIO = Text("Tension reinforcement ratio", "Коэффициент продольного армирования")


def _length(name: str, key: str, en: str, ru: str) -> Input:
    return Input(name, key, unit="mm", title=Text(en, ru))


class CrossSection:
    """A rectangle, or the web of a flanged beam. The arguments are the names of the steps."""

    def __init__(self, width: str = "b", depth: str = "h0", ratio: str = "mu_s", source: Clause = DERIVED) -> None:
        self.b = _length(width, "section.b", "Width of the section", "Ширина сечения")
        self.h = _length("h", "section.h", "Depth of the section", "Высота сечения")
        self.h0 = _length(depth, "section.h0", "Effective depth", "Рабочая высота сечения")
        self.A_s = Input(
            "A_s", "section.A_s", unit="mm^2", title=Text("Area of the tension bars", "Площадь растянутой арматуры")
        )
        self.mu = Step(ratio, self.A_s / (self.b * self.h0), key="section.mu", unit="%", title=_RATIO, source=source)

    def gross_area(self, name: str) -> Step:
        title = Text("Area of the section", "Площадь сечения")
        return Step(name, self.b * self.h, unit="mm^2", title=title, source=DERIVED)


class Stirrups:
    """Upright stirrups at one spacing."""

    def __init__(self, area: str = "A_sw", spacing: str = "s_w") -> None:
        self.s = _length(spacing, "stirrups.spacing", "Spacing of the stirrups", "Шаг хомутов")
        self.diameter = _length("d_sw", "stirrups.diameter", "Diameter of a stirrup", "Диаметр хомутов")
        self.legs = Input("n_sw", "stirrups.legs", title=Text("Number of legs", "Число ветвей хомутов"))
        self.area = Step(
            area,
            self.legs * PI * self.diameter**2 / 4,
            key="stirrups.A_sw",
            unit="mm^2",
            source=DERIVED,
            title=Text("Area of the stirrups in one section", "Площадь хомутов в одном сечении"),
        )
        self.present = given(self.s)


def buildable(section: CrossSection, stirrups: Stirrups) -> list[Item]:
    """Declare rules against more steel than a section can hold: that is a wrong unit, on which no beam may pass."""
    fits = given(stirrups.area) | (stirrups.legs * stirrups.diameter < section.b)
    return [
        needs(
            ~given(section.A_s) | (section.A_s <= 0.15 * section.b * section.h0),
            Text(
                "The tension bars are over 15 % of the section, which is not plausible.",
                "Растянутая арматура занимает более 15 % сечения, что неправдоподобно.",
            )
            + advice("Check their area and its unit.", "Проверьте её площадь и единицу измерения."),
            code="implausible-tension-bars",
        ),
        needs(
            ~stirrups.present | (fits & (stirrups.area <= 0.1 * section.b * stirrups.s)),
            Text(
                "The stirrups are over 10 % of the web, or do not fit in it.",
                "Хомуты занимают более 10 % ребра или не помещаются в нём.",
            )
            + advice("Check their sizes and units.", "Проверьте их размеры и единицы измерения."),
            code="implausible-stirrups",
        ),
    ]


class BeamActions:
    """The load near a support. `q` and `N` are zero unless given; `a` exists only with a `point_load`."""

    def __init__(self, shear: str = "Q", uniform: str = "q", distance: str = "a", axial: str = "N") -> None:
        signed = Input(
            f"{shear}_sup", "load.Q", unit="kN", title=Text("Shear at the support", "Поперечная сила на опоре")
        )
        title = Text("Design shear, absolute value", "Расчётная поперечная сила (по модулю)")
        self.Q = Step(shear, abs(signed), unit="kN", title=title, source=DERIVED)
        self.q = Input(
            uniform,
            "load.q",
            unit="kN/m",
            default=constant(0, "kN/m"),
            title=Text("Uniform load", "Равномерно распределённая нагрузка"),
        )
        self.a = _length(
            distance, "load.a", "From the support to the first point load", "Расстояние от опоры до первой силы"
        )
        self.N = Input(
            axial,
            "load.N",
            unit="kN",
            default=constant(0, "kN"),
            title=Text("Axial force, compression positive", "Продольная сила, сжатие положительно"),
        )
        self.uniform_load, self.point_load, self.axial_force = given(self.q), given(self.a), given(self.N)

    def stirrups_alone(self, concrete_spent: Condition) -> Item:
        """Warn when the concrete's share is nil, since more tension then changes no result, however great it is."""
        text = Text(
            "Under this tension the stirrups alone carry the shear. The longitudinal bars are not checked for "
            "the axial force.",
            "При заданной растягивающей силе поперечную силу воспринимают только хомуты. Продольная арматура на "
            "растяжение не проверена.",
        ) + advice("Check them separately.", "Проверьте её отдельно.")
        return warn(self.axial_force & concrete_spent, text, if_passing=True, code="axial-tension")
