"""A method written out as a spreadsheet, with formulas that stay live."""
