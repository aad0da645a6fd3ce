"""Reading tables as people save them."""

from sirlab.data.reading.read_table import read_table

__all__ = ["read_table"]
