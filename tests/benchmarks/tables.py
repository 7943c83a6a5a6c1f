"""Markdown tables, printed row by row as the figures arrive."""


def table(title, heads, rows):
    print(f"## {title}\n\n| {' | '.join(heads)} |\n|{'---|' * len(heads)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def spread(figures, digits=1):
    """The least and the greatest of the figures of all runs."""
    least, greatest = (f"{pick(figures):.{digits}f}" for pick in (min, max))
    return least if least == greatest else f"{least} to {greatest}"


def verdict(holds):
    return "yes" if holds else "NO"
