"""`python -m owl_satab`."""

from owl_satab.cli import main

if __name__ == "__main__":
    main()
