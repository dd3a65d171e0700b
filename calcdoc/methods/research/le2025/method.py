"""The method `le2025`."""

from functools import partial

from calcdoc.engine.declare import Procedure, Section, Slot, Text, When, note
from calcdoc.methods import schedule
from calcdoc.methods.codes.sp63_2018.beam_common import SKETCHES
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.research.le2025 import plots, tables
from calcdoc.methods.research.le2025.steps import LE_2025, PROCEDURE, x0
from calcdoc.methods.research.published import paper

_COLUMNS = Text(
    "$Q_SP1$ is by SP 63 with the stirrups counted over $h0$, which the paper's numbers need; otherwise the code "
    "gives more for a beam with stirrups. $Q_SP2$ is by its simplified check. $Q_MT1$ is by the paper's method "
    "without the lower limit (20), and $Q_MT2$ with it. All nine beams with stirrups break the spacing rules of SP "
    "63; their stirrups count all the same.",
    "$Q_СП1$ найдена по СП 63 с учётом хомутов на длине $h0$: только так получаются числа статьи, иначе нормы дают "
    "для балки с хомутами больше. $Q_СП2$ — по упрощённому расчёту СП 63. $Q_MT1$ — по методике статьи без нижнего "
    "предела (20), $Q_MT2$ — с ним. Во всех девяти балках с хомутами нарушены требования СП 63 к шагу, но хомуты "
    "учтены.",
)
_FIGURES = Text(
    "The curves are worked from the steps above. The axes are inferred from the paper's captions and text. That text "
    "swaps B15 and B40: the weaker concrete gains more.",
    "Кривые построены по приведённым выше формулам. Оси восстановлены по подписям и тексту статьи. В её тексте "
    "классы B15 и B40 перепутаны: прирост больше у менее прочного бетона.",
)
PAPER = Procedure(
    "paper",
    None,
    [
        When(
            paper.is_(True),
            [
                Section(
                    Text("The paper's tables, recomputed", "Пересчёт таблиц статьи"),
                    [note(_COLUMNS, LE_2025.clause()), Slot("tables")],
                ),
                Section(
                    Text("The paper's figures, redrawn", "Графики статьи"),
                    [note(_FIGURES, LE_2025.clause()), Slot("figures")],
                ),
            ],
        )
    ],
)
_CHECK = Candidate(
    PROCEDURE, figure_makers={"support": SKETCHES.inclined_section, "zone": partial(SKETCHES.cross_section, zone=x0)}
)
_PAPER = Candidate(
    PAPER, figure_makers={"tables": lambda frame: tables.grids(), "figures": lambda frame: plots.figures()}
)


def _plan(job: Job) -> list[Candidate]:
    return [_CHECK, _PAPER] if job[paper] else [_CHECK]


LE = Method(
    "le2025",
    "beam_shear",
    Text(
        "Shear with the longitudinal bars counted, by Le",
        "Расчёт на поперечную силу с учётом продольной арматуры по методике Ле",
    ),
    LE_2025,
    normative=False,
    procedures=(PROCEDURE, PAPER),
    plan=_plan,
    schedule=(
        schedule.web("b"),
        schedule.depth("h0"),
        schedule.shear("Q"),
        schedule.resistance("Q_ult", k_strut="Q_strut"),
    ),
)
