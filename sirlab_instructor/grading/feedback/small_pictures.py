"""Photographs made small enough for a page that holds a whole class's."""

import base64
import io
from functools import lru_cache

from PIL import Image, ImageOps

LARGE = 120_000  # characters of base64. A plot is smaller than this, and is left as it is.
LONGEST_SIDE = 1200  # pixels, at which a page of handwriting can still be read
QUALITIES = (70, 50, 30)  # of JPEG, tried in turn


@lru_cache(maxsize=2000)  # the reports are written again and again while a class is marked
def made_small(picture: str) -> str:
    """Both are base64. What Pillow cannot read, such as SVG, comes back unchanged."""
    if len(picture) <= LARGE:
        return picture
    try:
        image = _scaled(base64.b64decode(picture))
    except Exception:  # Pillow has many errors for a damaged file, and no common parent
        return picture
    for quality in QUALITIES:
        file = io.BytesIO()
        image.save(file, "JPEG", quality=quality)
        if len(small := base64.b64encode(file.getvalue()).decode()) <= LARGE:
            break
    return min(picture, small, key=len)


def _scaled(data: bytes) -> Image.Image:
    image = Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "GIF", "WEBP"])
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE), reducing_gap=1)
    upright = ImageOps.exif_transpose(image).convert("RGBA")  # A phone stores its turn apart.
    # JPEG has no transparency, and a drawing in black would be lost on black.
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")
