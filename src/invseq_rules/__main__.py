"""`python -m invseq_rules`."""

from invseq_rules.cli import main

if __name__ == "__main__":
    main()
