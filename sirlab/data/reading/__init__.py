"""Reading people's tables, for checks, fits and rosters alike. Begin with `read_table`."""
