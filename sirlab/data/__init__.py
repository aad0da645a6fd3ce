"""Reading people's tables, and writing spreadsheets."""
