"""The inputs of published examples: joints by Eurocode 2, and the beams of Le Quang Huy (2025)."""


def joint(cx, cy, h, d, mu, f_ck, load, beta, **more):
    return {
        "method": "en1992-2004",
        "support": {"cx": f"{cx} mm", "cy": f"{cy} mm"},
        "slab": {"h": f"{h} mm", "h0": f"{d} mm", "mu": f"{mu} %"},
        "concrete": {"f_ck": f"{f_ck} MPa"},
        "loads": [load],
        "options": {"en1992-2004": {"beta": beta}},
    } | more


JRC = joint(500, 500, 199, 164, 0.83, 25, {"F": "705 kN"}, 1.15)
SAFE = joint(300, 900, 253, 218, 0.4955, 30, {"F": "1112.197 kN", "Mx": "45.724 kN*m", "My": "51.991 kN*m"}, "sum")
CENTRE = joint(400, 400, 285, 250, 0.743, 30, {"F": "609.5 kN"}, 1.4, edges={"left": "0 mm"})
LINKS = {
    "f_yk": "500 MPa",
    "diameter": "10 mm",
    "spacing": "240 mm",
    "first_row": "80 mm",
    "row_spacing": "123 mm",
    "rows": 6,
}
PAD = joint(
    400,
    400,
    650,
    594,
    1,
    30,
    {"F": "1530 kN"},
    "code",
    footing={"cx": "2500 mm", "cy": "2500 mm"},
    slab={"h0x": "602 mm", "h0y": "586 mm", "mu_x": f"{100.5 / 602} %", "mu_y": f"{90.5 / 586} %"},
)


SECTION = {"b": "60 mm", "h": "120 mm", "h0": "100 mm"}
BEAM_1_1 = {
    "section": SECTION | {"mu": "0.84 %"},
    "concrete": {"R_b": "17.005 MPa", "R_bt": "1.718 MPa", "E_b": "30428 MPa"},
}
BEAM_2_3 = {
    "section": SECTION | {"mu": "1.88 %"},
    "concrete": {"R_b": "17.08 MPa", "R_bt": "1.723 MPa", "E_b": "30481 MPa"},
    "stirrups": {"A_sw": "19.62 mm^2", "spacing": "100 mm", "R_sw": "409.6 MPa"},
}


def loaded(beam, Q, method, **options):
    return beam | {"method": method, "options": {method: options}, "loads": [{"Q": f"{Q} kN", "a": "150 mm"}]}
