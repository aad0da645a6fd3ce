from html import escape
from importlib.util import find_spec
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given
from hypothesis import strategies as st


@pytest.fixture(scope="module")
def typeset(require):
    require(find_spec("latex2mathml"), "latex2mathml")
    from sirlab_instructor.grading.feedback.typeset import typeset

    return typeset


def test_a_formula_becomes_mathml(typeset):
    page = fromstring("<p>" + typeset(r"**(a)** So $\frac{\gamma}{b} < S$, by `f(t, y)`.") + "</p>")
    assert [child.tag for child in page] == ["b", "math", "code"]
    assert "".join(page.find(".//mfrac").itertext()) == "γb"
    assert "".join(page.itertext()) == "(a) So γb<S, by f(t, y)."


@pytest.mark.parametrize(
    "text", [r"$\frac{a}{$", "costs $5", "a**2 + b**2", "b*S*I", "[x](y) <i>z</i>"]
)
def test_what_cannot_be_set_stays_as_typed(typeset, text):
    assert typeset(text) == escape(text)


def test_a_per_cent_sign_hides_nothing(typeset):
    assert "".join(fromstring(typeset("$5% + x$")).itertext()) == "5%+x"


def parsed(html):
    return fromstring(f"<p>{html}</p>")


def rows(table, row, cell):
    return [["".join(x.itertext()) for x in each.iter(cell)] for each in table.iter(row)]


@pytest.mark.parametrize(
    "text, display",
    [
        (r"so \(x^2\) here", "inline"),
        (r"so \\(x^2\\) here", "inline"),
        (r"so \[x^2\] here", "block"),
        ("so\n$$\n\n- x^2\n\n$$\nhere", "block"),
        (r"so \begin{equation}x^2\end{equation} here", "block"),
    ],
)
def test_every_way_to_begin_a_formula(typeset, text, display):
    page = parsed(typeset(text))
    (math,) = page
    assert (page.text.strip(), math.get("display"), math.tail.strip()) == ("so", display, "here")
    assert "".join(math.find(".//msup").itertext()) == "x2"


@pytest.mark.parametrize("dollars", ["", "$$"])
@pytest.mark.parametrize("name", ["align*", "aligned", "split", "eqnarray", "cases", "pmatrix"])
def test_lines_are_stacked(typeset, name, dollars):
    text = f"{dollars}\\begin{{{name}}}\na & b \\\\\n1 & 2\n\\end{{{name}}}{dollars}"
    assert rows(parsed(typeset(text)), "mtr", "mtd") == [["a", "b"], ["1", "2"]]


def test_a_long_formula_is_cut_so_that_it_can_wrap(typeset):
    page = parsed(typeset(r"$G = \frac{a + b}{c} + \left(d + e\right) = 0$"))
    assert ["".join(math.itertext()) for math in page] == ["G", "=a+bc", "+(d+e)", "=0"]


def test_a_table_may_hold_formulas_with_bars(typeset):
    page = parsed(typeset("| h | $|G|$ |\n|--:|---|\n| 0.5 | $|1-h|$ |"))
    assert rows(page, "tr", "th")[0] == ["h", "|G|"] and rows(page, "tr", "td")[1][1] == "|1−h|"


@pytest.mark.parametrize("start", ["| h | G |\r|---|---|\r| 3 | |G| > 1, ", "- " * 30])
def test_an_overfull_row_or_a_deep_list_loses_no_word(typeset, start):
    assert "unstable" in typeset(start + "unstable")


def test_a_list_keeps_its_own_signs_and_numbers(typeset):
    page = parsed(typeset("1. first\n3. third\n\nS' = a\n- bSI"))
    items = [(x.get("data-sign"), x.text) for x in page.iter("li")]
    assert items == [("1.", "first"), ("3.", "third"), ("-", "bSI")]


def test_code_with_no_fence_keeps_its_indents(typeset):
    code = "for n in range(3):\n    y = y + h*k\n\n    t = t + h"
    assert typeset(code) == code


def test_dollars_in_code_are_no_formula(typeset):
    page = parsed(typeset("`d$S + d$I`\n```r\nd$S + d$I\n```\n$x$"))
    assert [x.tag for x in page] == ["code", "pre", "math"]
    assert page[0].text == page[1].text.strip() == "d$S + d$I"


MARKUP = ["$", "$$", "`", "```\n", "**", r"\text{", r"\href{a}{", "}", "<script>", "&lt;a&gt;", "x"]
MARKUP += ["\n- ", "\n# ", "|\n|-|\n|", r"\(", r"\)", r"\begin{cases}", r"\end{cases}", "\ue0000"]
TAGS = {"p", "b", "code", "pre", "h5", "ul", "li", "table", "thead", "tbody", "tr", "th", "td"}


@given(st.lists(st.sampled_from(MARKUP), max_size=8).map("".join))
def test_no_answer_becomes_a_script_or_a_link(typeset, text):
    for answer in (text, f"${text}$", rf"$\text{{{text}<script/>}} \href{{a}}{{b}}$"):
        for element in fromstring(f"<p>{typeset(answer)}</p>").iter():
            assert element.tag in TAGS or element.tag.startswith("m")
            assert "href" not in element.attrib
