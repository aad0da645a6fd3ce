"""Numbers in the text, against stored outputs. No kernel is needed."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from sirlab_instructor.regression import prose


def notebook(printed, text, code="print(x)"):
    cell = new_code_cell(code, outputs=[new_output("stream", text=printed)])
    return new_notebook(cells=[cell, new_markdown_cell(text)])


def report(notebook):
    return "\n".join(prose.faults(notebook).values())


@pytest.mark.parametrize(
    "printed, right, wrong",
    [
        ("942.39", "942 packs", "492 packs"),
        ("942.39", "It is 942.4.", "It is 942.3."),
        ("942.39", "about 940", "exactly 940"),
        ("120457.2", "120,457 ill", "120,475 ill"),
        ("120,457", r"$120{,}457$", r"$120{,}458$"),
        ("120457", r"$120\,457$", r"$121\,457$"),
        ("0.6183", "62% of them", "63% of them"),
        ("0.6183", r"$61.8\%$", r"$68.1\%$"),
        ("61.83%", "a share of 0.62", "a share of 0.26"),
        ("0.6183", "62 per cent", "61 per cent"),
        ("6.104e-05", r"$6.1 \times 10^{-5}$", r"$6.1 \times 10^{-6}$"),
        ("[6.104e-05 1.]", "6.1 × 10⁻⁵", "6.2 × 10⁻⁵"),
        ("1446093", "1.4 million", "1.5 million"),
        ("-975.0", "S is $-975$", "S is $-957$"),
        ("-975.0 12.5", "It falls by 975", "It is -12.5"),
        ("x", r"$0.01 \times 900 \times 198 = 1782$", r"$0.01 \times 900 \times 198 = 1728$"),
        ("x", r"$\frac{900}{198} \approx 4.55$", r"$\frac{900}{198} \approx 4.45$"),
    ],
)
def test_ways_of_quoting(printed, right, wrong):
    code = "f(0.01, 900, 198)"
    assert report(notebook(printed, right, code)) == ""
    assert wrong in report(notebook(printed, wrong, code))


def test_labels_and_formulas_are_not_results():
    text = (
        "## 2.3 RK45\n\n12. See lessons 02 and 11, [exercise 4.7](a12.ipynb) and Figure 13.\n"
        "In 1927, $y_{n+12} = x^{22}/2$ and `range(30)`.\n\n```python\nx = 77\n```"
    )
    assert report(notebook("x", text)) == ""


def test_both_values_are_shown_with_the_sentence():
    found = report(notebook("day 1.0: 942.39 ill, 13.03", "First. Carry 492.39 packs. Last."))
    assert '"Carry 492.39 packs."' in found and "has 942.39" in found


def test_a_tied_number_cannot_pass_by_matching_another_output():
    book = notebook("peak 154\nday 68\ncases 7", "The peak is 154, from 7 cases.")
    prose.store_ties(book)
    book.cells[0].outputs[0].text = "peak 68\nday 154\ncases 8"
    for _ in range(2):
        prose.store_ties(book)
        assert "says 154, but the output of cell 1 has 68" in report(book)
        assert "says 7, but the output of cell 1 has 8" in report(book)
    book.cells[1].source = "The peak is 68, from 8 cases."
    assert report(book) == ""


def test_a_rate_in_the_text_follows_the_code():
    book = notebook("x", r"We take $\gamma = 0.2$.", code="gamma = 0.2")
    prose.store_ties(book)
    book.cells[0].source = "gamma = 0.3  # it was 0.2"
    assert "says 0.2, but the code of cell 1 has 0.3" in report(book)


def test_accepting_takes_what_nothing_backs_and_never_a_stale_result():
    book = notebook("peak 154", "The peak is 154, in a school of 763.")
    assert "No output backs 763" in report(book)
    assert [quote.number.text for quote in prose.store_ties(book, accept=True)] == ["763"]
    assert report(book) == "" and book.cells[1].metadata.sirlab["accepted"] == ["763"]
    book.cells[0].outputs[0].text = "peak 171"
    assert prose.store_ties(book, accept=True) == [] and "has 171" in report(book)


def test_the_heading_is_the_one_above_the_sentence():
    text = "## The answer\n\nIt is 492.\n\n## Recap\n\nThat is all."
    assert report(notebook("942", text)).startswith('cell 2, under "The answer"')
