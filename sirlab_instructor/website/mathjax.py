"""MathJax, from its release on the npm registry, so that the site can carry its own copy."""

import base64
import hashlib
import io
import os
import re
import sys
import tarfile
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

TARBALL = "mathjax-3.2.2.tgz"
SHA512 = "Bt+SSVU8eBG27zChVewOicYs7Xsdt40qm4+UpHyX7k0/O9NliPc+x77k1/FEsPsjKPZGJvtRZM1vO+geW0OhGw=="
SCRIPT = "es5/tex-chtml-full.js"  # holds every TeX extension
# The fonts, and what the menu loads: its other renderer, and its aids for screen readers.
NEEDED = ("LICENSE", SCRIPT, "es5/output/", "es5/input/mml.js", "es5/a11y/", "es5/sre/")
KEPT = Path(sys.prefix, TARBALL)  # with the site's other tools, so that a second build is offline


def unpack(folder: Path) -> None:
    with tarfile.open(fileobj=io.BytesIO(release())) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            if name.startswith(NEEDED) and (file := archive.extractfile(member)):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(file.read())


def release() -> bytes:
    if KEPT.is_file() and _is_release(content := KEPT.read_bytes()):
        return content
    address = f"{registry()}/mathjax/-/{TARBALL}"
    advice = "Set NPM_CONFIG_REGISTRY to an npm registry that you can reach, or put the file at"
    try:
        with urlopen(address, timeout=60) as response:
            content = response.read()
    except (OSError, HTTPException) as error:
        raise OSError(f"{address} could not be fetched: {error}. {advice} {KEPT}.") from error
    if not _is_release(content):
        raise ValueError(f"{address} does not have the checksum of MathJax. {advice} {KEPT}.")
    with suppress(OSError):  # the environment may be read-only
        KEPT.write_bytes(content)
    return content


def registry() -> str:
    """The one that npm would use: from the environment, or else from the user's .npmrc."""
    variables = {name.lower(): value for name, value in os.environ.items()}
    npmrc = Path(variables.get("npm_config_userconfig") or Path.home() / ".npmrc")
    settings = npmrc.read_text("utf-8") if npmrc.is_file() else ""
    in_file = re.findall(r"""^\s*registry\s*=\s*["']?([^\s"']+)""", settings, re.MULTILINE)
    default = in_file[-1] if in_file else "https://registry.npmjs.org"
    return (variables.get("npm_config_registry") or default).rstrip("/")


def _is_release(content: bytes) -> bool:
    return base64.b64encode(hashlib.sha512(content).digest()).decode() == SHA512
