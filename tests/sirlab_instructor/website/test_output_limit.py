"""The limit on a cell's output. tools/try_site.py tries it in a browser."""

import pytest

from sirlab_instructor.website.live_assets import output_limit
from sirlab_instructor.website.live_assets.output_limit import NOTE, OutputLimit


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    monkeypatch.setattr(output_limit, "PAUSE", 1e9)


def test_a_long_table_arrives_whole_and_in_order_in_few_messages():
    sent, lines = [], [f"{n}\n" for n in range(5000)]
    limit = OutputLimit(sent.append)
    for line in lines:
        limit.write(sent.append, line)
    limit.display(lambda data: sent.append(data["text/plain"]), {"text/plain": "a picture"})
    assert "".join(sent) == "".join(lines) + "a picture"
    assert len(sent) == output_limit.SENT_AT_ONCE + 2


@pytest.mark.parametrize("text", ["x", "x" * 1000, "x" * 500_000], ids=len)
def test_a_flood_ends_with_one_note_and_the_next_cell_prints(text):
    sent = []
    limit = OutputLimit(sent.append)
    for _ in range(200_000):
        limit.write(sent.append, text)
    limit.reset()
    limit.write(sent.append, "next")
    assert "".join(sent) == "x" * output_limit.MOST_CHARACTERS + NOTE + "next"
