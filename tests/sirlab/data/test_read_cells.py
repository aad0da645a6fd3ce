import csv
import io

import pytest

from sirlab.data.reading.text_lines import read_cells

TABLES = {
    "names": [["name", "id"], ["Doe, Ann", "007"], ["Roe; Bo, Jr", "1-2"]],
    "numbers in comments": [["id", "mark", "comment"], *[["ann", "1,5", "see 1, 2, 3, 4"]] * 3],
    "comments of several lines": [["id", "mark", "comment"], ["ann", "", "Good,\n1, 2, 3\n4, 5"]],
    "only a header": [["id", "mark"]],
    "numeric ids": [["id", "name"], ["1001", "Ann Doe"]],
}


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("separator", ",;\t")
def test_cells_stay_text_and_the_separator_is_told(tmp_path, table, separator):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(TABLES[table])
    (path := tmp_path / "roster.csv").write_bytes(text.getvalue().encode("utf-16"))
    assert read_cells(path) == (TABLES[table], separator)


def test_one_column(tmp_path):
    (path := tmp_path / "roster.txt").write_text("007\n\nann doe\n")
    assert read_cells(path) == ([["007"], ["ann doe"]], ",")
