"""The sheets that ship with calcdoc. A file NAME.md here is the sheet that `method = "NAME"` finds."""

from importlib.resources import files

from calcdoc.model.project_trace import SheetText


def packaged_ids() -> list[str]:
    return sorted(each.name.removesuffix(".md") for each in files(__name__).iterdir() if each.name.endswith(".md"))


def packaged_text(id: str) -> SheetText | None:
    if id not in packaged_ids():
        return None
    return SheetText(f"{id}.md", tuple(files(__name__).joinpath(f"{id}.md").read_text("utf-8").splitlines()))
