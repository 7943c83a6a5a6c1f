"""Markdown tables, printed row by row as the figures arrive."""


def table(title, heads, rows):
    print(f"## {title}\n\n| {' | '.join(heads)} |\n|{'---|' * len(heads)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
