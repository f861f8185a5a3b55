"""What a browser would send for the forms on a page, if nothing were typed."""

from html.parser import HTMLParser

Fields = dict[str, list[str]]


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.forms: list[tuple[set[str], Fields]] = [(set(), {})]
        self.select = self.textarea = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "form":
            self.forms.append((set(), {}))
        names, fields = self.forms[-1]
        given = {key: value or "" for key, value in attrs}
        name, kind = given.get("name", ""), given.get("type")
        names.add(name)
        if tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in given or self.select not in fields):
            fields[self.select] = [given.get("value", "")]
        elif tag == "textarea":
            self.textarea, fields[name] = name, [""]
        elif tag == "input" and kind in ("checkbox", "radio"):
            if "checked" in given:
                fields.setdefault(name, []).append(given.get("value", "on"))
        elif tag == "input" and kind not in ("file", "submit"):
            fields[name] = [given.get("value", "")]

    def handle_data(self, data: str) -> None:
        if self.textarea:
            self.forms[-1][1][self.textarea] = [data.removeprefix("\n")]

    def handle_endtag(self, tag: str) -> None:
        self.textarea = ""


def form_with(names: set[str], page: str) -> Fields:
    """The first form that has a box or button of each name."""
    reader = _Reader()
    reader.feed(page)
    for controls, fields in reader.forms:
        if names <= controls:
            return {name: values for name, values in fields.items() if name}
    raise LookupError(f"no form on the page has {sorted(names)}")
