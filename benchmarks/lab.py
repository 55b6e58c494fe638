"""Drive a real JupyterLab, on loopback, in Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 300_000  # ms
EXPLORERS = ".jp-CodeCell:has(.noUi-handle)"
_OPEN = "async path => { window.notebook = await jupyterapp.commands.execute('docmanager:open', {path}) }"
_IDLE = "window.notebook.sessionContext.session?.kernel?.status === 'idle'"
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # keep every cell in the page
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@contextmanager
def browser() -> Iterator[Any]:
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def jupyterlab(folder: Path, package: Path | None = None) -> Iterator[str]:
    """Serve `folder`, and yield its address, with a {path} to fill in. `package` holds an mpa_core."""
    with tempfile.TemporaryDirectory() as home:
        for name, values in _SETTINGS.items():
            path = Path(home, "lab", "user-settings", "@jupyterlab", f"{name}.jupyterlab-settings")
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(values))
        token = secrets.token_hex()
        env = os.environ | dict.fromkeys(
            ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR"), home
        )
        env |= {"PYTHONPATH": str(package)} if package else {}
        options = {
            "ServerApp.ip": "127.0.0.1",
            "IdentityProvider.token": token,
            "LabApp.expose_app_in_browser": True,
            "LabApp.extension_manager": "readonly",
            "LabApp.news_url": None,
        }
        command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
        command += [f"--{name}={value}" for name, value in options.items()]
        server = subprocess.Popen(
            command, cwd=folder, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        try:
            deadline = time.monotonic() + 120
            while not list(Path(home).glob("jpserver-*-open.html")):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError("JupyterLab did not start")
                time.sleep(0.2)
            time.sleep(1)
            port = json.loads(next(Path(home).glob("jpserver-*.json")).read_text())["port"]
            yield f"http://127.0.0.1:{port}/lab{{path}}?token={token}&reset"
        finally:
            server.terminate()
            server.wait(60)


@contextmanager
def lab_page(chromium: Any, address: str) -> Iterator[Any]:
    """Load JupyterLab with nothing open, and yield the page."""
    page = chromium.new_page(viewport={"width": 1400, "height": 1100})
    page.set_default_timeout(PATIENCE)
    try:
        page.goto(address.format(path=""))
        page.wait_for_function("window.jupyterapp")
        page.evaluate("window.jupyterapp.restored.then(() => 0)")
        yield page
    finally:
        page.close()


@contextmanager
def opened(page: Any, name: str) -> Iterator[None]:
    """Open a notebook in that page. Afterwards stop its kernel, and close it without saving."""
    page.evaluate(_OPEN, name)
    try:
        page.wait_for_function(_IDLE)
        yield
    finally:
        page.evaluate("window.notebook.sessionContext.shutdown()")
        page.evaluate("window.notebook.dispose()")


@contextmanager
def run_all(page: Any, name: str) -> Iterator[None]:
    """The same, with every cell run."""
    with opened(page, name):
        page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => 0)")
        page.wait_for_function(_IDLE)
        yield


def press(page: Any, cell: Any, key: str = "ArrowRight") -> float:
    """Press a key on the cell's first slider. Return the milliseconds until a new picture has loaded."""
    cell.locator("img").first.wait_for()
    cell.locator(".noUi-handle").first.focus()
    cell.evaluate("""cell => { window.shown = new Promise((resolve, reject) => {
        let pressed;
        setTimeout(() => reject(new Error('the picture did not change')), 60000);
        const once = {once: true, capture: true};
        document.addEventListener('keydown', () => { pressed = performance.now(); }, once);
        cell.addEventListener('load', () => pressed && resolve(performance.now() - pressed), {capture: true});
    }); }""")
    page.keyboard.press(key)
    return page.evaluate("window.shown")
