"""``python -m heatlab``, for machines where pip's scripts are not on the PATH."""

import sys

from heatlab.commands._cli import main

if __name__ == "__main__":
    sys.exit(main())
