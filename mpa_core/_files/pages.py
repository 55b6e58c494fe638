"""HTML pages from templates. Whatever goes into one is escaped, so that users' text stays text."""

import jinja2


def template(name: str) -> jinja2.Template:
    loader = jinja2.PackageLoader("mpa_core._files")
    return jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True
    ).get_template(name)
