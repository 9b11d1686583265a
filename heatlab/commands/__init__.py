"""One module a command of the command line: its arguments and its printing."""
