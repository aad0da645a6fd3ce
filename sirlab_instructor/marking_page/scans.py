"""A PDF or a photograph, as pictures. So the browser never opens a student's own file."""

import io
import threading
from contextlib import closing
from html import escape

import pypdfium2
from PIL import Image, ImageOps

from sirlab_instructor.grading.intake.unpack_files import File

MAX_PAGES = 50
LONGER_SIDE = 2000  # pixels, at which handwriting on a whole page can be read
PHOTOGRAPHS = ["JPEG", "PNG", "GIF", "WEBP", "BMP", "TIFF"]
PDFIUM = threading.Lock()  # that library may not be used by two threads at once


def scan_html(key: str, file: File) -> str:
    pages = _count_pages(file.content)
    html = f'<p class="label"><a href="download?key={key}">Download</a> {escape(file.name)}</p>'
    if not pages:
        return html + "<p>This file cannot be shown here. Download it to read it.</p>"
    for page in range(min(pages, MAX_PAGES)):
        image = f'<img alt="Page {page + 1} of this file" src="scan?key={key}&amp;page={page}">'
        html += f'<div class="picture" tabindex="0">{image}</div>'
    if pages > MAX_PAGES:
        html += f"<p>Only {MAX_PAGES} of its {pages} pages are shown. Download it for the rest.</p>"
    return html


def page_as_jpeg(content: bytes, page: int) -> bytes:
    if _is_pdf(content):
        with PDFIUM, closing(pypdfium2.PdfDocument(content)) as document:
            scale = LONGER_SIDE / max(document[page].get_size())
            picture = document[page].render(scale=scale).to_pil().copy()
    else:
        photograph = Image.open(io.BytesIO(content), formats=PHOTOGRAPHS)
        photograph.seek(page)
        picture = ImageOps.exif_transpose(photograph)
        picture.thumbnail((LONGER_SIDE, LONGER_SIDE))
    # Ink on a clear background would otherwise come out as black on black.
    paper = Image.new("RGBA", picture.size, "white")
    saved = io.BytesIO()
    Image.alpha_composite(paper, picture.convert("RGBA")).convert("RGB").save(saved, "JPEG")
    return saved.getvalue()


def _count_pages(content: bytes) -> int:
    """0 for a file that cannot be shown."""
    try:
        if _is_pdf(content):
            with PDFIUM, closing(pypdfium2.PdfDocument(content)) as document:
                return len(document)
        photograph = Image.open(io.BytesIO(content), formats=PHOTOGRAPHS)
        return getattr(photograph, "n_frames", 1) if photograph.format == "TIFF" else 1
    except (OSError, pypdfium2.PdfiumError, Image.DecompressionBombError):
        return 0


def _is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]  # as far in as readers of PDF look for it
