"""A written answer as HTML, with its formulas in MathML, which browsers draw with no script."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element, SubElement, tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

MAX_FORMULA, MAX_UNBROKEN = 4000, 30  # characters
LAYOUT = {"display", "displaystyle", "linethickness", "mathvariant", "notation", "stretchy"}
LAYOUT |= {"accent", "columnalign", "columnlines", "rowlines"}
CODE_OR_FORMULA = re.compile(
    r"""(?P<code> ^[ ]*(?P<fence>```+|~~~+)[^`\n]*\n.*?(?:^[ ]*(?P=fence)|\Z)
                | (?<!`)(?P<ticks>`++) (?:(?!\n\n).){1,MAX}? (?<!`)(?P=ticks)(?!`)
                | \\\$ )
      | \$\$ (?P<block>.{1,MAX}?) \$\$
      | \\?\\\[ (?P<block2>.{1,MAX}?) \\?\\\]
      | (?P<block3> \\begin\{(?P<name>[a-zA-Z]+\*?)\} .{1,MAX}? \\end\{(?P=name)\} )
      | \$ (?P<inline>(?:\\.|(?!\n\n)[^$\\]){1,MAX}+) \$
      | \\?\\\( (?P<inline2>.{1,MAX}?) \\?\\\)
    """.replace("MAX", str(MAX_FORMULA)),
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
ATTACHMENT = re.compile(r"!\[([^\]\n]{0,200})\]\(attachment:[^)\n]{1,200}\)")
PLACE = "\ue000"  # a character with no meaning of its own, set around a formula's number
# The converter knows one way to stack lines, so all the others are turned into that one.
STACKED = re.compile(
    r"\\(begin|end)\{(?:(?:aligned|split|eqnarray|gather|gathered|multline|flalign)\*?\}"
    r"|align(?:ed)?at\*?\}(?:\{\d\})?)"
)
UNSEEN = re.compile(r"\\(?:begin|end)\{(?:equation\*?|displaymath)\}|\\nonumber\b|\\notag\b")
BLOCK = re.compile(
    r"(?:(?<!\n)\n+)?"
    r"(</?(?:ul|ol|li|table|thead|tbody|t[rhd]|h5|pre)\b[^>]*>"
    r'|<math display="block">.*?</math>)\n*',
    re.DOTALL,
)
MAX_DEPTH = 16  # Markdown drops what is nested much deeper


@lru_cache(maxsize=2000)  # the reports are written again and again while a class is marked
def typeset(text: str) -> str:
    """Formulas, code, bold, headings, lists and tables are set.

    All else stays as it was typed, links and HTML too.
    """
    # As in Jupyter, formulas are taken out first, so that a | or a - in one is no Markdown.
    formulas: list[str] = []

    def take_out(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        formulas.append(_math(match))
        return f"{PLACE}{len(formulas) - 1}{PLACE}"

    text = re.sub("\r\n?", "\n", text).replace(PLACE, "\ufffd")
    text = CODE_OR_FORMULA.sub(take_out, ATTACHMENT.sub(r"[Picture: \1]", text))
    html = (PLAINER if _would_lose_words(text) else MARKDOWN).render(text)
    html = re.sub(f"{PLACE}(\\d+){PLACE}", lambda match: formulas[int(match[1])], html)
    # The page keeps line breaks, so those around a block would show as gaps.
    return BLOCK.sub(r"\1", html).rstrip("\n")


def _markdown() -> MarkdownIt:
    # The "zero" preset knows no markup but what is switched on here.
    rules = ["backticks", "emphasis", "fence", "heading", "list", "table"]
    markdown = MarkdownIt("zero").enable(rules)
    markdown.core.ruler.push("keep_stars", _keep_stars)
    markdown.core.ruler.before("inline", "keep_indents", _keep_indents)
    markdown.core.ruler.push("plain_blocks", _plain_blocks)
    markdown.add_render_rule("fence", _code_block)
    markdown.add_render_rule("paragraph_open", lambda *_: "")
    markdown.add_render_rule("paragraph_close", lambda *_: "\n\n")
    return markdown


def _would_lose_words(text: str) -> bool:
    """Markdown drops the cells of a row that has more than the header, as one with |G| may."""
    lines = text.split("\n")
    widths: list[int] = []
    for token in MARKDOWN.parse(text):
        if token.level > MAX_DEPTH:
            return True
        if token.type == "table_open":
            widths = []
        elif token.type == "tr_open" and token.map:
            widths.append(len(re.findall(r"(?<!\\)\|", lines[token.map[0]].strip().strip("|"))))
            if widths[-1] > widths[0]:
                return True
    return False


def _keep_stars(state: StateCore) -> None:
    """In b*S*I and a**2 + b**2 the stars are arithmetic. Only ** before a word makes bold."""
    for block in state.tokens:
        before, is_bold = "", []
        for token in block.children or []:
            if token.nesting == 1:
                is_bold.append(token.markup == "**" and not before[-1:].strip())
            if token.nesting and (is_bold[-1] if token.nesting == 1 else is_bold.pop()):
                token.tag = "b"
            elif token.nesting:
                token.type, token.content = "text", token.markup
            before += token.content


def _keep_indents(state: StateCore) -> None:
    """Code is often pasted with no ``` around it."""
    lines = state.src.split("\n")
    for opening, token in zip(state.tokens, state.tokens[1:]):
        if opening.type == "paragraph_open" and opening.level == 0 and opening.map:
            token.content = "\n".join(lines[slice(*opening.map)]).rstrip()


def _plain_blocks(state: StateCore) -> None:
    """Headings are small. Signs stay in sight, since a - may be a minus and a # a comment."""
    for token in state.tokens:
        token.attrs = {}
        if token.type.startswith("heading"):
            token.tag = "h5"
        if token.type == "list_item_open" or (token.type, token.markup) == ("heading_open", "#"):
            token.attrs = {"data-sign": token.info + token.markup}


def _code_block(renderer: object, tokens: Sequence[Token], i: int, *_: object) -> str:
    # Words after the opening ``` may be part of the answer.
    label = tokens[i].info.strip()
    first_line = "" if label.isalnum() or not label else f"{label}\n"
    return f"<pre>{escape(first_line + tokens[i].content)}</pre>"


def _math(match: re.Match[str]) -> str:
    block = match["block"] or match["block2"] or match["block3"]
    try:
        return _formula(block or match["inline"] or match["inline2"], bool(block))
    except Exception:  # the converter has many errors for faulty TeX, and no common parent
        return escape(match[0])


def _formula(tex: str, is_block: bool) -> str:
    if re.search(r"\\(def|(re)?newcommand|newenvironment|let)(?![a-zA-Z])", tex):
        raise ValueError(tex)  # macros may never end
    tex = re.sub(r"(?<!\\)%", r"\\%", tex)  # a comment would hide words from the marker
    tex = STACKED.sub(r"\\\1{align*}", UNSEEN.sub("", tex))
    if "\\\\" in tex and "\\begin" not in tex:
        tex = rf"\begin{{align*}}{tex}\end{{align*}}"
    math = convert_to_element(tex, display="block" if is_block else "inline")
    # The converter's own output would let \text{<b>} and \href through, so write it out here.
    for element in math.iter():
        element.text = unescape(element.text or "")
        space = {"width": "0.3em"} if element.tag == "mspace" else {}
        element.attrib = {name: x for name, x in element.items() if name in LAYOUT} | space
    pieces = [math] if is_block or len(tex) <= MAX_UNBROKEN else _pieces(math)
    return "".join(tostring(piece, encoding="unicode") for piece in pieces)


def _pieces(math: Element) -> list[Element]:
    """Chromium never breaks a formula across lines, so cut it before each = and +."""
    pieces = [Element("math", math.attrib)]
    for element in math.findall("mrow/*"):
        if element.tag == "mo" and element.text in ("=", "≈", "+"):
            pieces.append(Element("math", math.attrib))
            SubElement(pieces[-1], "mi")  # a sign with nothing before it would lose its space
        pieces[-1].append(element)
    return pieces


MARKDOWN, PLAINER = _markdown(), _markdown().disable(["list", "table"])
