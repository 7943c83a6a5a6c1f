"""What the commands `wilf`, `solve` and `new` find out and write."""
