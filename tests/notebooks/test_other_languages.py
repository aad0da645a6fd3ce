"""Extra H's programs, run just as they stand on its page."""

import re
import shutil
import subprocess

import pytest
from refresh import ROOT, read

from sirlab import read_table
from sirlab.cli import main

PAGE = read(ROOT / "notebooks" / "extras" / "H_spreadsheet_r_and_cpp.ipynb")
PROSE = "\n".join(cell.source for cell in PAGE.cells if cell.cell_type == "markdown")


@pytest.mark.parametrize(
    "language, commands",
    [("r", [["Rscript", "flu.r"]]), ("cpp", [["g++", "flu.cpp", "-o", "flu.exe"], ["./flu.exe"]])],
)
def test_its_table_passes_and_has_the_answer(language, commands, tmp_path, require, monkeypatch):
    require(shutil.which(commands[0][0]), commands[0][0])
    monkeypatch.chdir(tmp_path)
    (program,) = re.findall(rf"```{language}\n(.*?)```", PROSE, re.DOTALL)
    (tmp_path / f"flu.{language}").write_text(program)
    for command in commands:
        subprocess.run(command, check=True)

    (arguments,) = re.findall(r"```sh\nsirlab (.*)", PROSE)
    assert main(arguments.split()) == 0
    assert f"{read_table('flu.csv').I.iloc[-1]:.4f} ill on day 60" in PROSE
