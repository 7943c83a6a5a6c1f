"""Sets of objects, their statistics, and maps between them."""
