"""One module for each command in `arguments.COMMANDS`."""
