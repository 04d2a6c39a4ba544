"""What the process's exit status means."""

YES = 0
NO = 1
BAD_INPUT = 2
NO_ANSWER = 3
# As a shell reports death by SIGINT and by SIGPIPE.
INTERRUPTED = 130
BROKEN_PIPE = 141
