"""A small floor drawn with ezdxf, and the project that reads it."""

import ezdxf

from calcdoc.reading.project import project_from

LAYERS = {"slab": "SLAB", "supports": "COLUMNS", "walls": "WALLS", "openings": "OPENINGS", "labels": "MARKS"}
DEFAULTS = {"slab": {"h": "220 mm", "h0": "185 mm"}, "concrete": {"class": "B25"}, "loads": [{"F": "200 kN"}]}


def box(x, y, cx, cy):
    return [(x - cx / 2, y - cy / 2), (x + cx / 2, y - cy / 2), (x + cx / 2, y + cy / 2), (x - cx / 2, y + cy / 2)]


def ring(space, layer, points, width=0, **more):
    space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer, "const_width": width, **more})


def lines(space, layer, points, close=True):
    for start, end in zip(points, points[1:] + points[:1] if close else points[1:], strict=False):
        space.add_line(start, end, {"layer": layer})


class Floor:
    """The columns A at the origin and B 9 m from it, both 400 mm square."""

    def __init__(self, folder):
        self.folder, self.doc = folder, ezdxf.new(units=4)
        self.space = self.doc.modelspace()
        for name in LAYERS.values():
            self.doc.layers.add(name)
        ring(self.space, "SLAB", box(0, 0, 40_000, 40_000))
        ring(self.space, "COLUMNS", box(0, 0, 400, 400))
        ring(self.space, "COLUMNS", box(9000, 0, 400, 400))
        self.slab, self.column, _ = self.space
        self.label("A", 0, 0).label("B", 9000, 0)

    def label(self, words, x, y):
        self.space.add_text(words, dxfattribs={"layer": "MARKS", "insert": (x, y)})
        return self

    def without_column(self):
        self.space.delete_entity(self.column)
        return self.space

    def block(self, layer):
        self.space.add_blockref(name := f"block{len(self.doc.blocks)}", (0, 0), {"layer": layer})
        return self.doc.blocks.new(name)

    def read(self, punching=(), defaults=DEFAULTS, **keys):
        self.doc.saveas(self.folder / "plan.dxf")
        floor = {"drawing": "plan.dxf", "layers": LAYERS} | keys
        data = {"format": 1, "defaults": {"punching": defaults}, "floor": [floor], "punching": list(punching)}
        self.project = project_from(data, str(self.folder / "project.toml"))
        self.members = {member.id: member for member in self.project.members}
        self.notices = {notice.code: notice for notice in self.project.notices}
        return self

    def doubts(self, **keys):
        members = self.read(**keys).members
        found = {id: [each.code for each in member.remarks if each.blocks_pass] for id, member in members.items()}
        return {id: sorted(set(codes)) for id, codes in found.items() if codes}

    def values(self, prefix, id="A"):
        given = self.members[id].given
        return {key.removeprefix(prefix): given[key].value for key in given if key.startswith(prefix)}
