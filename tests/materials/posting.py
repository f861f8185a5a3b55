"""What a browser would send to the pages of the lab database."""

PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def form_data(page, **changes):
    """What a browser would post for the Django form on a page."""
    values = {field.name: field.value() for field in page.context["form"]}
    return {
        name: value
        for name, value in values.items()
        if value not in (None, False) or (value == 0 and value is not False)
    } | changes
