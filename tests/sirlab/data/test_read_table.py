import io
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from sirlab import read_table
from sirlab.data.reading.read_table import read_pasted

CLEAN = "t,S,I\n0,1999,1\n0.5,1998.125,1.5\n1,1234567.5,0.002\n"
TABLE = pd.DataFrame({"t": [0, 0.5, 1], "S": [1999, 1998.125, 1234567.5], "I": [1, 1.5, 0.002]})
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table.csv"

    def read(content, **options):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return read


FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "aligned": "   " + CLEAN.replace(",", " \t  "),
    "comma and tab": CLEAN.replace(",", ",\t"),
    "comma and space": CLEAN.replace(",", ", "),
    "windows": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": CLEAN.replace("\n", "\r"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "code page": ("Grippe à l’école\n" + GERMAN).encode("cp1252"),
    "german": "sep=;\n" + GERMAN.replace("1999", "1.999").replace("1234567", "1.234.567"),
    "french": GERMAN.replace("1999", "1\u202f999").replace("1234567", "1 234 567"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "thousands": CLEAN.replace("1999", '"1,999"').replace("1234567.5", '"1,234,567.5"'),
    "title": "Flu, by RK4, in 2024\nbeta,0.2,\n\n" + CLEAN,
    "title and spaces": "Flu by RK4\nh = 0.5\n" + CLEAN.replace(",", " "),
    "comments": '# 5" of snow\n// h = 0.5\n' + CLEAN.replace("\n1,", "\n# half way\n1,"),
    "savetxt": "# " + CLEAN.replace(",", " "),
    "units": CLEAN.replace("I\n", "I\n(days),(people),(people)\n"),
    "empty rows": "\n,,\n" + CLEAN.replace("\n", "\n,,\n\n"),
    "empty columns": "".join(f",{line},\n" for line in CLEAN.split()),
    "footnote": CLEAN + "Source: my program\n",
    "ruled": "t | S | I\n--|---|--\n" + CLEAN[6:].replace(",", " | "),
    "write.csv": '"","t","S","I"\n"1",0,1999,1\n"2",0.5,1998.125,1.5\n"3",1,1234567.5,2e-03\n',
    "write.table": '"t" "S" "I"\n"1" 0 1999 1\n"2" 0.5 1998.125 1.5\n"3" 1 1234567.5 0.002\n',
    "pandas": TABLE.to_csv(),
    "R, with #>": "x\n#>   t S I\n#> 1 0 1999 1\n#> 2 0.5 1998.125 1.5\n#> 3 1 1234567.5 2e-3\n",
    "R's matrix": "> m\n  t S I\n[1,] 0 1999 1\n[2,] 0.5 1998.125 1.5\n[3,] 1 1234567.5 0.002\n> ",
    "units in words": CLEAN.replace("I\n", "I\ndays,people,people\n"),
    "no units": CLEAN.replace("I\n", "I\n-,-,-\n"),
    "other units": CLEAN.replace("I\n", "I\nTage,Leute,Leute\n"),
    "total": CLEAN + "Total,1238564.625,2.502\n",
    "fortran": CLEAN.replace("0.002", "2.0D-03"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_as_the_clean_file(read, form):
    assert_frame_equal(read(FORMS[form]), TABLE, check_exact=True)


@pytest.mark.parametrize("title", ["", "My results\n"])
def test_no_header(read, title):
    assert_frame_equal(read(title + CLEAN[6:]), TABLE.set_axis([0, 1, 2], axis=1))


def test_workbook(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "flu.xlsx") as book:
        pd.DataFrame(["Notes"]).to_excel(book, sheet_name="About", index=False, header=False)
        TABLE.to_excel(book, sheet_name="Flu", index=False, startrow=3, startcol=1)
    assert_frame_equal(read_table(path), TABLE, check_exact=True)
    with pd.ExcelWriter(path, mode="a") as book:
        TABLE.to_excel(book, sheet_name="Again")
    with pytest.raises(ValueError, match="sheet="):
        read_table(path)
    assert_frame_equal(read_table(path, sheet="Again"), TABLE)


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=8),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), (" ", ".")]),
)
def test_every_float_survives(read, values, marks):
    table = pd.DataFrame({"t": 0.5, "y": values})
    text = table.to_csv(sep=marks[0], decimal=marks[1], index=False)
    assert_frame_equal(read(text), table, check_exact=True)


def test_gaps_stay_where_they_are(read):
    table = read("t,a,b\n1,,\n2,NA,.98\n3,4,5\n4,6\n")
    assert table.fillna(-1).values.tolist() == [[1, -1, -1], [2, -1, 0.98], [3, 4, 5], [4, 6, -1]]


@pytest.mark.parametrize(
    "content, words",
    [
        ("t;n\n1;987\n2;1.234\n", r"Row 3 has '1\.234'.*decimal="),
        ("t\tn\n1\t987\n2\t1,234\n", "Row 3 has '1,234'.*decimal="),
        ("t,n\n1,987\n2,1,234\n3,5\n", "Row 3 has 3 cells"),
        ("t,S,I\n0,0,9,5,1,5\n0,5,8,5,2,5\n", "Row 2 has 6 cells"),
        ("t S I\n0 9 1\n1 8\n2 7 3\n", "Row 3 has 2 cells"),
        (CLEAN.replace("0.5", '"0.5'), "Row 3 opens a quotation"),
        ("n\n1,5\n2,5\n", "one column"),
        ("d,n\n01/02/2020,1\n02/02/2020,2\n", "Row 2.*ambiguous.*dayfirst"),
        ("  Columns 1 through 2\n1 2\n  Column 3\n3\n", "MATLAB printed it in parts"),
        ("", "no rows"),
        ("t,S,I\n", "no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not a text file"),
        (b"PK\x03\x04 broken", "damaged"),
    ],
)
def test_what_is_doubtful_is_refused_by_name(read, content, words):
    with pytest.raises(ValueError, match=words):
        read(content)


@pytest.mark.parametrize(
    "content, words",
    [
        ("t;n\n1;0,5\n2;0.5\n", "mixes.*row 3.*row 2"),
        (CLEAN.replace("1.5", "l.5"), "Row 3 has 'l.5' in column 'I'"),
        (CLEAN.replace("1999", "#DIV/0!"), "Row 2 has '#DIV/0!'"),
        ("d,n\n13/02/2020,1\n02/14/2020,2\n", "mixes day-first"),
        ("d,n\n2020-02-28,1\n2020-02-30,2\n", "Row 3.*not a date"),
        ("week,young,total\n1,X,10\n2,4,14\n3,6,21\n", "Row 2 has 'X' in column 'young'"),
        ("week,cases\nW1,suppressed\nW2,suppressed\nW3,6\n", "Row 2 has 'suppressed'"),
        ("date,cases\n2021-05-01,3\n2021-05-02,4\nunknown,2\n", "Row 4 has 'unknown'"),
        ("day,checked\n1,2021-05-01T24:00:00Z\n2,2021-05-02T24:00:00Z\n", "Row 2.*'checked'"),
        ("day,checked\n2021-05-01,01/02/2022\n2021-05-02,01/02/2022\n", "'checked'.*dayfirst"),
    ],
)
def test_an_odd_column_stays_text_and_is_named(read, content, words):
    with pytest.warns(UserWarning, match=words):
        table = read(content)
    assert len(table) == content.count("\n") - 1
    assert table.select_dtypes(["number", "datetime"]).shape[1] < table.shape[1]


def test_options_settle_the_doubt(read):
    assert read("t;n\n1;987\n2;1.234\n", decimal=",").n[1] == 1234
    assert read("d,n\n01/02/2020,1\n", dayfirst=True).d[0].month == 2
    with pytest.warns(UserWarning, match="encoding"):
        read("день,n\n1,2\n".encode("cp1251"))
    assert list(read("день,n\n1,2\n".encode("cp1251"), encoding="cp1251")) == ["день", "n"]


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d",
        "%d/%m/%Y",
        "%m/%d/%y",
        "%d.%m.%Y",
        "%d-%b-%y",
        "%b  %d %Y",
        "%d%b%Y",
        "%B %d, %Y",
        "%Y-%m-%dT%H:%M:%SZ",
    ],
)
def test_dates(read, form):
    days = pd.date_range("2020-03-10", periods=5)
    text = pd.DataFrame({"day": days.strftime(form), "n": 1}).to_csv(index=False)
    assert read(text).day.tolist() == days.tolist()


def test_dates_as_columns(read):
    text = 'State,Country,Lat,1/22/20,1/23/20\n,"Korea, South",35.9,1,2\nTyrol,Austria,47.3,0,5\n'
    assert read(text).shape == (2, 5)
    table = read(text, transpose=True)
    assert list(table) == ["date", "Korea, South", "Tyrol, Austria"]
    assert table.iloc[1].tolist() == [pd.Timestamp("2020-01-23"), 2, 5]


COLUMNS = {
    "place": ["A", "New York", "Korea, South", "#3", "none", "Total"],
    "date": ["2021-05-01", "2021-05-02", "2021-06-13"],
    "day": [1, 2, 2019, 2020],
    "cases": [0, 5, 1234],
    "rate": [0.5, -1.25, 1e-7],
}


@st.composite
def tables_with_gaps(draw):
    names = draw(st.permutations(list(COLUMNS)))[: draw(st.integers(2, 5))]
    cells = [st.sampled_from([None, None, *COLUMNS[name]]) for name in names]
    rows = draw(st.lists(st.tuples(*cells), min_size=1, max_size=6))
    rows.insert(draw(st.integers(0, len(rows))), [COLUMNS[name][1] for name in names])
    table = pd.DataFrame(rows, columns=names, dtype=object).dropna(how="all")
    assume("place" not in names or table.place.iloc[-1] not in ("Total", "#3"))
    return table


@given(tables_with_gaps(), st.sampled_from(",;\t"), st.sampled_from(["", "NA"]), st.booleans())
def test_gaps_anywhere_are_read_as_pandas_reads_them(table, separator, gap, titled):
    text = table.to_csv(sep=separator, na_rep=gap, index=False)
    expected = pd.read_csv(
        io.StringIO(text), sep=separator, parse_dates="date" in table and ["date"]
    )
    expected = expected.astype({name: "datetime64[us]" for name in table if name == "date"})
    found = read_pasted("Weekly cases\n" + text if titled else text)
    assert_frame_equal(found, expected, check_dtype=False)
    assert found.attrs["left_out"] == (["line 1: Weekly cases"] if titled else [])


@pytest.mark.parametrize(
    "content",
    [
        "week,2019,2020\n1,3,4\n2,6,7\n3,9,10\n",
        "place,2019,2020\nA,3,4\nB,6,7\n",
        "t,0.1,0.01\n1,3,4\n2,6,7\n",
        "#,cases\n1,3\n2,5\n",
        "% positive,day\n0.5,1\n0.7,2\n",
        "age,cases\n<5,3\n5-64,4\n>65,9\n",
        "week,cases,checked\nW1,3,True\nW2,5,False\nW3,,True\n",
        'day,note\n1,"two\n# lines"\n2,"5"" of snow"\n3,a;b\n',
        "group,day,cases\nMen,1,3\nTotal,1,5\nMen,2,4\nTotal,2,9\n",
        "day,cases,deaths\n1,3\n2,4\n3,9,1\n",
    ],
)
def test_what_pandas_reads_rightly_is_read_alike(read, content):
    assert_frame_equal(read(content), pd.read_csv(io.StringIO(content)), check_dtype=False)


def test_what_is_left_out_is_listed(read):
    table = read("Flu,\n\nweek,cases\n(no.),(people)\nW1,3\n# late\nW2,5\nTotal,8\nSource: us,\n")
    assert table.cases.tolist() == [3, 5]
    assert table.attrs["left_out"] == [
        "line 1: Flu", "line 4: (no.),(people)", "line 6: # late", "line 8: Total,8",
        "line 9: Source: us",
    ]  # fmt: skip


@pytest.mark.parametrize("last", ["Total,9", "Mean,4"])
def test_numbers_left_out_are_warned_of_unless_they_are_the_sum(read, last):
    with pytest.warns(UserWarning, match=f"Line 4.*{last}"):
        assert read(f"day,cases\n1,3\n2,5\n{last}\n").cases.tolist() == [3, 5]


def test_matlab_with_a_common_factor():
    table = read_pasted(">> x\n\nans =\n\n   1.0e+03 *\n\n   0   0.9990\n   0.0010   0.9988\n\n>> ")
    assert table.values.tolist() == [[0, 999], [1, 998.8]]


def test_years_of_two_digits(read):
    assert read("d,n\n22-Dec-67,3\n29-Dec-75,5\n05-Jan-04,9\n").d.dt.year.tolist() == [
        1967,
        1975,
        2004,
    ]
    assert read("d,n\n13/03/20,3\n14/03/20,5\n").d.dt.day.tolist() == [13, 14]
    year_first = "d,n\n21/05/01,3\n21/05/02,5\n"
    with pytest.warns(UserWarning, match="01 May 2021"):
        assert read(year_first).d[1] == pd.Timestamp("2021-05-02")
    assert read(year_first, dayfirst=True).d[1] == pd.Timestamp("2002-05-21")


def test_clock_times(read):
    table = read("d,n\n3/13/2020 12:30 AM,1\n3/13/2020 1:05:09 PM,2\n2020-03-14T08:00+02:00,3\n")
    assert table.d.dt.strftime("%d %X").tolist() == ["13 00:30:00", "13 13:05:09", "14 08:00:00"]


def test_formulas_with_no_stored_values(tmp_path):
    book = openpyxl.Workbook()
    for row in [("t", "S"), (0, 999), ("=A2+1", "=B2-1"), ("=A3+1", "=B3-1")]:
        book.active.append(row)
    book.save(path := tmp_path / "formulas.xlsx")
    with pytest.raises(ValueError, match="Row 3.*formula with no stored value"):
        read_table(path)


@pytest.mark.parametrize("top", ["t S I R\n", "Flu, by RK4\nt S I R\n", ""])
def test_decimal_commas_between_spaces_are_not_separators(read, top):
    text = top + "0 999,000 100,000 0\n1 998,700 101,199 1\n2 998,340 111,437 2"
    assert read(text, decimal=",").iloc[:, 1].tolist() == [999, 998.7, 998.34]
    with pytest.raises(ValueError, match="decimals or thousands"):
        read(text)


def test_decimal_commas_with_no_header(read):
    assert read("1 998,700\n2 998,340", decimal=",").values.tolist() == [[1, 998.7], [2, 998.34]]
    assert read("1,5\n2,5", decimal=",").values.tolist() == [[1.5], [2.5]]
    assert read('1,"2,5"\n2,"3,5"', decimal=",").values.tolist() == [[1, 2.5], [2, 3.5]]


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("lines", [6, 56, 199])
@pytest.mark.parametrize("title", ["Title line {}", "Report, part {}", "beta = 0.{}", "key: {}"])
def test_titles_may_outnumber_the_rows(read, title, lines, separator):
    titles = "".join(title.format(i) + "\n" for i in range(lines))
    table = read(titles + "day,cases\n1,3\n2,8\n3,26\n4,76\n5,225".replace(",", separator))
    assert table.to_dict("list") == {"day": [1, 2, 3, 4, 5], "cases": [3, 8, 26, 76, 225]}
    assert len(table.attrs["left_out"]) == lines


def test_names_below_titles_are_not_taken_for_units(read):
    assert list(read("About 1,000 people\nA school\nday,cases\n1,3\n2,8")) == ["day", "cases"]


def test_a_file_just_past_the_limit_shows_that_it_is(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(ValueError, match=r"200,000,001 bytes.*200,000,000"):
        read_table(tmp_path / "big.csv")


def test_a_workbook_just_past_the_limit_shows_that_it_is(read, monkeypatch):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("sheet.xml", " " * 1001)
    monkeypatch.setattr("sirlab.data.reading.xlsx_lines.MAX_UNPACKED", 1000)
    with pytest.raises(ValueError, match=r"1,001 bytes.*1,000"):
        read(content.getvalue())
