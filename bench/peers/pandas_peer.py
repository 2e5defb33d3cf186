"""Reads a CSV file with pandas, and prints pandas's version."""
import sys

import pandas

pandas.read_csv(sys.argv[1])
print(pandas.__version__)
