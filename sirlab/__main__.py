"""`python -m sirlab` is the same as the `sirlab` command."""

import sys

from sirlab.cli import main

if __name__ == "__main__":
    sys.exit(main())
