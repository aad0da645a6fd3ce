"""run.py, with real pip and uv, on a small project and an index in a folder."""

import os
import shutil
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path
from runpy import run_path

import pytest

ROOT = Path(__file__).parents[1]
RUN = run_path(str(ROOT / "run.py"))
# Stands in for the course, and says what is installed and by whom.
SIRLAB = """
from importlib.metadata import distribution as d
print("found", d("lesson").version, d("lesson").read_text("INSTALLER").strip(), d("pip").name)
"""
PYPROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]'
BACKEND = """
import pathlib, shutil
def build_editable(folder, *_, **__):
    return pathlib.Path(shutil.copy("index/course/course-1-py3-none-any.whl", folder)).name
"""


def publish(index, name, version, main="", metadata=""):
    (index / name).mkdir(parents=True, exist_ok=True)
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(index / name / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}/__main__.py", main)
        wheel.writestr(f"{info}/RECORD", "")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(
            f"{info}/METADATA",
            f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{metadata}",
        )
    links = [f'<a href="{path.name}">{path.name}</a>' for path in (index / name).glob("*.whl")]
    (index / name / "index.html").write_text("\n".join(links))


@pytest.fixture
def project(tmp_path, require):
    require(find_spec("uv"), "uv (pip install -r requirements-dev.txt)")
    from uv import find_uv_bin

    folder = tmp_path / "my école"
    index = folder / "index"
    real_uv = (
        f"import subprocess, sys; sys.exit(subprocess.call([{find_uv_bin()!r}, *sys.argv[1:]]))"
    )
    publish(index, "uv", "1", real_uv)
    publish(index, "course", "1", metadata="Provides-Extra: test\nRequires-Dist: lesson>=1\n")
    for name, version in [("pip", "1"), ("lesson", "1"), ("lesson", "2")]:
        publish(index, name, version)
    shutil.copy(ROOT / "run.py", folder)
    files = {
        "sirlab.py": SIRLAB,
        "backend.py": BACKEND,
        "pyproject.toml": PYPROJECT,
        "requirements.txt": "lesson==1",
        "requirements-dev.txt": "uv==1",
        "pip.conf": f"[global]\nquiet = 1\n[install]\nindex-url = {index.as_uri()}",
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder


def start(project):
    variables = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "UV_", "PYTHON"))}
    variables |= {"PIP_CONFIG_FILE": str(project / "pip.conf"), "PIP_EXTRA_INDEX_URL": " "}
    variables |= {"UV_OFFLINE": "1", "UV_NO_CACHE": "1"}
    result = subprocess.run(
        [sys.executable, "run.py"], cwd=project, env=variables, capture_output=True
    )
    assert result.returncode == 0, result.stderr
    return result.stdout.decode(errors="replace").splitlines()


def test_uv_installs_the_pins_and_pip_from_the_index_in_pips_settings(project):
    assert start(project)[-1] == "found 1 uv pip"
    assert start(project) == ["found 1 uv pip"]


def test_pip_takes_over_when_uv_fails(project):
    publish(project / "index", "uv", "1", "raise SystemExit(2)")
    assert start(project)[-1] == "found 1 pip pip"


def test_a_python_newer_than_the_pins_gets_the_ranges_and_is_told(project):
    script = project / "run.py"
    script.write_text(script.read_text().replace(f", {RUN['NEWEST']}", ", (3, 10)"))
    printed = start(project)
    assert printed[-1] == "found 2 uv pip"
    assert any("tested up to Python 3.10" in line for line in printed)


def test_pips_settings_reach_uv_in_pips_order_of_precedence():
    listing = r"""
:env:.proxy='http://me:it\'s@env:1'
download.index-url='https://download/simple'
global.cert='C:\\My certificates\\ca.pem'
global.extra-index-url='\nhttps://a/simple\nhttps://b/simple'
global.index-url='https://global/simple'
global.no-index='false'
install.index-url='https://install/simple'
install.proxy='http://install:1'
"""
    settings = RUN["pip_settings"](listing)
    assert RUN["uv_variables"](settings) == {
        "UV_DEFAULT_INDEX": "https://install/simple",
        "UV_INDEX": "https://a/simple https://b/simple",
        "HTTP_PROXY": "http://me:it's@env:1",
        "HTTPS_PROXY": "http://me:it's@env:1",
        "SSL_CERT_FILE": r"C:\My certificates\ca.pem",
    }
    assert "--no-index" not in RUN["uv_options"](settings)
    options = RUN["uv_options"]({"no-index": "True", "find-links": "a\nb"})
    assert {"--no-index", "--find-links=a", "--find-links=b"} <= set(options)
