"""Controls with a picture: live in Jupyter, and the picture alone anywhere else."""

import base64
import html
from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from .frontend import MARK, in_browser


def error_html(error: Exception) -> str:
    return f'<b style="color:#B00020">Error: {html.escape(str(error))}</b>'


# JupyterLab saves an explorer as a reference to a live widget, and on reopening shows an error in its place.
# So in a browser its first picture follows it, one pixel wide. Once the widget is gone, this last output
# hides the error and enlarges that picture. nbval ignores pictures, and this text never varies.
_OUTPUT, _STILL = ".jp-OutputArea-child", 'img[width="1"]'
_GONE = f"{_OUTPUT}:not(:has(.mpa-live))"
STAND_IN = f"""<style>
{_GONE}:has(+ {_OUTPUT} {_STILL}) {{ display: none; }}
{_GONE} + {_OUTPUT} {_STILL} {{ width: auto; height: auto; }}
{_GONE} + {_OUTPUT}:has({_STILL}) + {_OUTPUT} .mpa-still {{ display: block !important; }}
</style><p class="mpa-still" style="display: none">Run the notebook to move the sliders.</p>"""


class Showing:
    """`metadata` is that of the output, and `in_words` stands in for it as text."""

    box: widgets.Box
    image: widgets.Image
    message: widgets.HTML
    metadata: dict[str, Any]
    in_words: str

    def _lay_out(self, *rows: Iterable[widgets.Widget]) -> None:
        """These rows of controls, above the picture and the message."""
        self.image.layout = {"max_width": "100%", "object_fit": "contain", "align_self": "flex-start"}
        wrapped = [widgets.Box(list(row), layout={"flex_flow": "row wrap"}) for row in rows]
        self.box = widgets.VBox([*wrapped, self.image, self.message]).add_class("mpa-live")

    def _fail(self, error: Exception) -> None:
        self.image.layout.visibility = "hidden"  # the old picture is not that of these controls
        self.message.value = error_html(error)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        static = {"image/png": base64.b64encode(self.image.value).decode()}
        text = {"text/plain": self.in_words}
        return self.box._repr_mimebundle_(**options) | static | text

    def _ipython_display_(self) -> None:
        bundle = self._repr_mimebundle_()
        display(bundle, raw=True, metadata=self.metadata)
        if in_browser():
            speck = {"image/png": {"width": 1, "height": 1}}
            display({"image/png": bundle["image/png"]}, raw=True, metadata=speck)
        display({"text/html": STAND_IN}, raw=True, metadata={MARK: {"stand-in": True}})
