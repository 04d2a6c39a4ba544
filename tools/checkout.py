"""Importing this lets a tool run from a bare checkout. An installed package comes first."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT))
