"""Where a command's results and messages go: the terminal, a pipe or a file."""
